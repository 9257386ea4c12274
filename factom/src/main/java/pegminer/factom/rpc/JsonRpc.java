package pegminer.factom.rpc;

import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;

import java.io.IOException;
import java.net.Proxy;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import okhttp3.ConnectionPool;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.tls.HandshakeCertificates;
import okio.BufferedSource;
import okio.ByteString;
import pegminer.factom.internal.HttpCalls;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * JSON-RPC 2.0 over HTTP as the daemons of a Factom network speak it, for the methods that have no
 * typed client here. Safe to share between threads.
 */
public final class JsonRpc {
  /** Hex doubles a block's size, so this admits an entry block of 250,000 entries. */
  private static final int MAX_REPLY_BYTES = 16 << 20;

  private static final int MAX_QUOTED_CHARACTERS = 200;
  private static final int IDLE_CONNECTIONS = 16;
  private static final MediaType JSON = MediaType.get("application/json");

  private final Endpoint endpoint;
  private final OkHttpClient http;
  private final Duration timeout;
  private final UnaryOperator<ByteString> rewrite;

  private record Reply(int status, ByteString body) {}

  public JsonRpc(Endpoint endpoint) {
    this(endpoint, connect(endpoint), endpoint.timeout, UnaryOperator.identity());
  }

  private JsonRpc(
      Endpoint endpoint, OkHttpClient http, Duration timeout, UnaryOperator<ByteString> rewrite) {
    this.endpoint = endpoint;
    this.http = http;
    this.timeout = timeout;
    this.rewrite = rewrite;
  }

  JsonRpc within(Duration limit) {
    return new JsonRpc(endpoint, http, limit.compareTo(timeout) < 0 ? limit : timeout, rewrite);
  }

  /**
   * This client, with each reply rewritten before it is parsed: for a server that passes on
   * strangers' JSON.
   */
  public JsonRpc rewritingReplies(UnaryOperator<ByteString> change) {
    return new JsonRpc(endpoint, http, timeout, change);
  }

  private static OkHttpClient connect(Endpoint endpoint) {
    OkHttpClient.Builder builder =
        HttpCalls.to(endpoint.url, new OkHttpClient.Builder())
            .connectionPool(new ConnectionPool(IDLE_CONNECTIONS, 20, TimeUnit.SECONDS));
    if (!endpoint.trusted.isEmpty()) {
      HandshakeCertificates.Builder trusted = new HandshakeCertificates.Builder();
      for (Certificate certificate : endpoint.trusted) {
        // TLS knows no other kind.
        if (certificate instanceof X509Certificate x509) {
          trusted.addTrustedCertificate(x509);
        }
      }
      HandshakeCertificates tls = trusted.build();
      builder.sslSocketFactory(tls.sslSocketFactory(), tls.trustManager());
    }
    return builder.build();
  }

  /**
   * Calls {@code method} and hands its result to {@code reader}, which rejects a result by throwing
   * {@link IllegalArgumentException} or any of Jackson's exceptions.
   */
  public <T> T call(String method, Map<String, ?> params, Function<JsonNode, T> reader)
      throws NodeException {
    return read(
        method,
        post(method, Map.of("jsonrpc", "2.0", "id", 0, "method", method, "params", params)),
        reader);
  }

  /** The same without {@code params}, for a server that refuses even empty ones. */
  public <T> T call(String method, Function<JsonNode, T> reader) throws NodeException {
    return read(method, post(method, Map.of("jsonrpc", "2.0", "id", 0, "method", method)), reader);
  }

  private <T> T read(String method, Reply reply, Function<JsonNode, T> reader)
      throws NodeException {
    if (reply.status() == HTTP_UNAUTHORIZED) {
      throw new NodeException.Unauthorized(endpoint + " refuses the user name and password");
    }
    JsonNode envelope = envelope(reply);
    // factomd sends errors with HTTP 400 and walletd with 200, so only the body tells.
    if (envelope.hasNonNull("error")) {
      throw error(method, envelope.get("error"));
    }
    try {
      return reader.apply(envelope.get("result"));
    } catch (JacksonException e) {
      throw badReply(method, "a field is missing or of the wrong type", e);
    } catch (IllegalArgumentException e) {
      throw badReply(method, shortened(String.valueOf(e.getMessage())), e);
    }
  }

  private Reply post(String method, Map<String, ?> envelope) throws NodeException {
    byte[] body = JsonMapper.shared().writeValueAsBytes(envelope);
    Request.Builder request =
        new Request.Builder().url(endpoint.url).post(RequestBody.create(body, JSON));
    if (endpoint.authorization != null) {
      request.header("Authorization", endpoint.authorization);
    }
    try (Response response = HttpCalls.execute(http, request.build(), timeout)) {
      BufferedSource source = response.body().source();
      if (!source.request(MAX_REPLY_BYTES + 1L)) {
        return new Reply(response.code(), source.readByteString());
      }
    } catch (IOException e) {
      String why = shortened(String.valueOf(e.getMessage()));
      String route = Proxy.NO_PROXY.equals(http.proxy()) ? "" : " through the proxy (see no_proxy)";
      throw new NodeException.Unreachable("cannot reach " + endpoint + route + ": " + why, e);
    }
    throw new NodeException.BadReply(endpoint + " answered " + method + " with over 16 MiB", null);
  }

  private JsonNode envelope(Reply reply) throws NodeException {
    try {
      JsonNode envelope = JsonMapper.shared().readTree(rewrite.apply(reply.body()).toByteArray());
      if (envelope.has("result") || envelope.hasNonNull("error")) {
        return envelope;
      }
    } catch (JacksonException _) {
      // Reported below, without the parser's message: a wallet's reply holds secrets.
    }
    String answered = endpoint + " answered HTTP " + reply.status();
    if (reply.status() >= HTTP_INTERNAL_ERROR) {
      throw new NodeException.Unreachable(answered, null);
    }
    String hint =
        reply.status() == HTTP_NOT_FOUND ? "; the API's path is /v2, or /v1 for pegnetd" : "";
    throw new NodeException.BadReply(answered + " without a JSON-RPC reply" + hint, null);
  }

  private NodeException error(String method, JsonNode error) {
    int code = error.path("code").asInt(0);
    String detail = error.path("data").isString() ? ": " + error.path("data").asString() : "";
    String said = shortened(error.path("message").asString("") + detail);
    String message = endpoint + " answered " + method + " with \"" + said + "\" (" + code + ")";
    return switch (code) {
      case -32008, -32009 -> new NodeException.NotFound(message);
      case -32011 -> new NodeException.RepeatedCommit(message);
      default -> new NodeException.Refused(code, message);
    };
  }

  private NodeException badReply(String method, String fault, Exception cause) {
    return new NodeException.BadReply(endpoint + " answered " + method + " badly: " + fault, cause);
  }

  private static String shortened(String text) {
    return text.length() <= MAX_QUOTED_CHARACTERS
        ? text
        : text.substring(0, MAX_QUOTED_CHARACTERS) + "...";
  }
}
