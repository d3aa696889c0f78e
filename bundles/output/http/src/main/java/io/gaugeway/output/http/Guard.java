package io.gaugeway.output.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Who may read, and who may change something.
 *
 * @param proxyHost a name under which others reach a server on loopback
 */
record Guard(boolean onLoopback, Optional<String> proxyHost, Optional<String> token) {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[(::1|(0:){7}1)]");

  boolean refusesAllChanges() {
    return token.isEmpty() && (!onLoopback || proxyHost.isPresent());
  }

  /** Another site's page shows in Origin, or in Host if it has pointed its own name at loopback. */
  void checkSite(Call call) {
    String host = call.header("Host").orElse("");
    String name = host.replaceFirst(":\\d+$", "");
    if (onLoopback
        && !LOOPBACK.matcher(name).matches()
        && proxyHost.filter(name::equalsIgnoreCase).isEmpty()) {
      throw new Refusal(
          403,
          "This server answers only as localhost. Behind a proxy, give its name as http.host.");
    }
    String origin = call.header("Origin").orElse(null);
    if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
      throw new Refusal(403, "Another site's page cannot use this server.");
    }
  }

  void checkChange(Call call) {
    if (refusesAllChanges()) {
      throw new Refusal(
          403,
          "Others can reach this server, so this needs a token. Start it with GAUGEWAY_HTTP_TOKEN set.");
    }
    String given = call.header("Authorization").orElse("").replaceFirst("(?i)^Bearer +", "");
    if (token.isPresent()
        && !MessageDigest.isEqual(given.getBytes(UTF_8), token.get().getBytes(UTF_8))) {
      throw new Refusal(401, "This needs the server's token, as 'Authorization: Bearer TOKEN'.");
    }
  }
}
