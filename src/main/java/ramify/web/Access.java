package ramify.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.net.InetAddress;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import ramify.io.BadInput;

/**
 * Who may ask: anyone on this machine, or with a token anyone who has it; but never another site's
 * page.
 */
public final class Access {
  private static final String COOKIE = "ramify-token";
  private static final Pattern LOCAL_NAME =
      Pattern.compile("(?i)(localhost|127(\\.\\d+){3}|\\[::1])(:\\d+)?");

  private final String host;
  private final String token;

  /** Refuses to listen beyond loopback without a token. An empty token is none. */
  public Access(String host, String token) {
    this.host = host;
    this.token = token;
    try {
      if (token.isEmpty()
          && !Arrays.stream(InetAddress.getAllByName(host))
              .allMatch(InetAddress::isLoopbackAddress)) {
        throw new BadInput(
            "--host "
                + host
                + " can be reached from other machines, so it needs a token. Set RAMIFY_TOKEN or"
                + " give --token");
      }
    } catch (UnknownHostException e) {
      throw new BadInput("--host " + host + " is not an address", e);
    }
  }

  String host() {
    return host;
  }

  void check(Context request) {
    String named = Objects.requireNonNullElse(request.header("Host"), "");
    String origin = request.header("Origin");
    boolean foreign =
        origin != null
            ? !origin.replaceFirst("^https?://", "").equalsIgnoreCase(named)
            : "cross-site".equals(request.header("Sec-Fetch-Site"))
                && request.path().startsWith("/api");
    // A site that points its own name at this machine would otherwise count as the same origin.
    if (foreign || (token.isEmpty() && !LOCAL_NAME.matcher(named).matches())) {
      throw new ForbiddenResponse("requests from other sites are refused");
    }
    if (!token.isEmpty()
        && (request.path().startsWith("/api") || request.path().equals("/metrics"))) {
      String header = request.header("Authorization");
      String given =
          header != null
              ? header.replaceFirst("(?i)^Bearer +", "")
              : URLDecoder.decode(Objects.requireNonNullElse(request.cookie(COOKIE), ""), UTF_8);
      if (!MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8))) {
        request.header("WWW-Authenticate", "Bearer");
        throw new UnauthorizedResponse("send the header Authorization: Bearer TOKEN");
      }
    }
  }
}
