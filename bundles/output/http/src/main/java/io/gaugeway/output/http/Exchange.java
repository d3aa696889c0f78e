package io.gaugeway.output.http;

import io.gaugeway.api.InputException;
import io.gaugeway.api.RunException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;

/** One request and its answer. It holds a thread only while there are bytes to work on. */
final class Exchange implements Runnable {
  private static final Map<String, String> ON_EACH_ANSWER =
      Map.of(
          "Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'; base-uri 'none'",
          "X-Content-Type-Options", "nosniff",
          "Cache-Control", "no-store");

  private final Request request;
  private final Response response;
  private final Callback done;
  private final WebServer.Responder responder;
  private final Connections connections;
  private final Connection connection;
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();

  Exchange(
      Request request,
      Response response,
      Callback done,
      WebServer.Responder responder,
      Connections connections) {
    this.request = request;
    this.response = response;
    this.done = done;
    this.responder = responder;
    this.connections = connections;
    connection = request.getConnectionMetaData().getConnection();
  }

  /** Takes what has come of the body. Jetty calls it again when there is more. */
  @Override
  public void run() {
    for (Content.Chunk chunk = request.read(); chunk != null; chunk = request.read()) {
      if (Content.Chunk.isFailure(chunk)) {
        done.failed(chunk.getFailure());
        return;
      }
      body.writeBytes(BufferUtil.toArray(chunk.getByteBuffer()));
      chunk.release();
      if (chunk.isLast() || body.size() > Body.MOST_BYTES) {
        connections.serve(connection);
        send(answer());
        return;
      }
    }
    request.demand(this);
  }

  private Answer answer() {
    try {
      return responder.answer(new Call(request, body.toByteArray()));
    } catch (Refusal e) {
      if (e.status == 503) {
        connections.report(
            "refused", connection, String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
      }
      return Answer.error(e.status, e.getMessage());
    } catch (InputException e) {
      return Answer.error(400, e.getMessage());
    } catch (RunException e) {
      return Answer.error(409, e.getMessage());
    } catch (IOException | RuntimeException e) {
      connections.report("failed to answer", connection, request.getHttpURI().getPath() + ": " + e);
      return Answer.error(500, "The server failed to answer. Its log says why.");
    }
  }

  private void send(Answer answer) {
    Consumer<StreamClient> stream = answer.stream();
    if (stream == null || request.getMethod().equals("HEAD")) {
      connections.awaitReading(connection, answer.body().remaining());
      write(answer, response, Callback.from(() -> connections.awaitRequest(connection), done));
    } else {
      writeHead(answer, response);
      stream.accept(new StreamClient(response, done, why -> connections.drop(connection, why)));
    }
  }

  static void write(Answer answer, Response response, Callback written) {
    writeHead(answer, response);
    response.getHeaders().put(HttpHeader.CONTENT_LENGTH, answer.body().remaining());
    response.write(/* last= */ true, answer.body(), written);
  }

  private static void writeHead(Answer answer, Response response) {
    response.setStatus(answer.status());
    ON_EACH_ANSWER.forEach(response.getHeaders()::put);
    answer.headers().forEach(response.getHeaders()::put);
  }
}
