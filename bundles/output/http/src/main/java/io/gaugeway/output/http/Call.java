package io.gaugeway.output.http;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Optional;
import org.eclipse.jetty.server.Request;

/** A request that has arrived whole, so that reading it waits for nothing. */
final class Call {
  private final Request request;
  private final byte[] body;

  Call(Request request, byte[] body) {
    this.request = request;
    this.body = body;
  }

  /** Returns the method. HEAD counts as GET, and the server leaves out the answer's body. */
  String method() {
    return request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
  }

  String path() {
    return Optional.ofNullable(request.getHttpURI().getDecodedPath()).orElse("/");
  }

  Optional<String> header(String name) {
    return Optional.ofNullable(request.getHeaders().get(name));
  }

  /** Returns a parameter of the query, decoded. */
  Optional<String> parameter(String name) {
    try {
      return Optional.ofNullable(Request.extractQueryParameters(request).getValue(name));
    } catch (RuntimeException e) {
      throw new Refusal(400, "The query is not percent-encoded UTF-8.");
    }
  }

  InputStream body() {
    return new ByteArrayInputStream(body);
  }
}
