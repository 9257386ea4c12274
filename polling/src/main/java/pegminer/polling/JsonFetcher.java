package pegminer.polling;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.Proxy;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.net.ssl.SSLException;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.BufferedSource;
import org.jspecify.annotations.Nullable;
import pegminer.factom.internal.HttpCalls;
import pegminer.polling.provider.Provider;
import pegminer.polling.provider.ReplyError;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One HTTP exchange with a provider, and every way in which it can fail. */
final class JsonFetcher {
  // CoinPaprika's 2,000 coins are the largest real reply, and none nests deeper than six.
  private static final int MAX_REPLY_BYTES = 8 << 20;
  private static final int MAX_NESTING = 32;
  private static final int MAX_TOKENS = 600_000;

  private static final Duration AFTER_RATE_LIMIT = Duration.ofMinutes(5);
  private static final Duration AFTER_SPENT_QUOTA = Duration.ofHours(1);
  private static final Duration LONGEST_BACK_OFF = Duration.ofDays(31);

  private static final Map<String, String> USUAL_HEADERS =
      Map.of("Accept", "application/json", "User-Agent", "pegminer (PegNet oracle miner)");

  private static final JsonMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_NESTING)
                          .maxTokenCount(MAX_TOKENS)
                          .build())
                  .build())
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  private static final OkHttpClient HTTP = new OkHttpClient();

  private final Provider provider;
  private final Optional<String> key;

  /**
   * A reply that may hold prices.
   *
   * @param error what it says has gone wrong, which need not spoil all of them
   * @param age for how long a cache has held it
   */
  record JsonReply(
      JsonNode json,
      Optional<SourceException> error,
      Duration age,
      Optional<ProviderClock> clock) {}

  JsonFetcher(Provider provider, Optional<String> key) {
    this.provider = provider;
    this.key = key;
  }

  JsonReply get(Request request, Instant now, Duration timeout) throws SourceException {
    Request sent = withUsualHeaders(request);
    OkHttpClient client = HttpCalls.to(sent.url(), HTTP.newBuilder()).build();
    try (Response response = HttpCalls.execute(client, sent, timeout)) {
      return accept(response, now);
    } catch (SourceException e) {
      throw e;
    } catch (IOException e) {
      boolean direct = Proxy.NO_PROXY.equals(client.proxy());
      String who = direct ? "its" : "its proxy's";
      // In words of our own: a library's message can hold the URL, or a line of the reply.
      throw switch (e) {
        case UnknownHostException _ ->
            unreached(who + " host is unknown, or was not looked up in time");
        case ConnectException _, NoRouteToHostException _ ->
            unreached((direct ? "it" : "its proxy") + " cannot be connected to");
        case SSLException _ -> unreached("its TLS handshake or certificate failed");
        case InterruptedIOException _ -> new SourceException("it did not answer in time");
        default -> new SourceException("the connection broke");
      };
    }
  }

  /** A login in the URL becomes a header too. Headers that the request has already stand. */
  private static Request withUsualHeaders(Request request) {
    HttpUrl url = request.url();
    Request.Builder builder =
        request.newBuilder().url(url.newBuilder().username("").password("").build());
    Map<String, String> headers = new HashMap<>(USUAL_HEADERS);
    if (!url.username().isEmpty()) {
      headers.put(
          "Authorization",
          Credentials.basic(url.username(), url.password(), StandardCharsets.UTF_8));
    }
    headers.forEach(
        (name, value) -> {
          if (request.header(name) == null) {
            builder.header(name, value);
          }
        });
    return builder.build();
  }

  private JsonReply accept(Response response, Instant now) throws IOException {
    Optional<JsonNode> body = bodyOf(response);
    Optional<ReplyError> replyError = body.flatMap(provider::replyError);
    if (!response.isSuccessful()) {
      throw refusal(response, replyError, now);
    }
    Duration age = seconds(response.header("Age")).orElse(Duration.ZERO);
    return new JsonReply(
        body.orElseThrow(
            () -> new SourceException("its reply is not JSON, or is too deep or long")),
        replyError.map(_ -> refusal(response, replyError, now)),
        age,
        Optional.ofNullable(response.headers().getInstant("Date"))
            .map(date -> ProviderClock.of(date, age, now)));
  }

  private SourceException refusal(Response response, Optional<ReplyError> replyError, Instant now) {
    String status = response.isSuccessful() ? "" : "HTTP " + response.code();
    String said =
        replyError
            .map(ReplyError::text)
            .filter(text -> key.filter(text::contains).isEmpty())
            .orElse("");
    String both = status.isEmpty() || said.isEmpty() ? status + said : status + ", " + said;
    return new SourceException(
        "it answered " + (both.isEmpty() ? "an error" : both),
        true,
        retryAfter(response, now).or(() -> backOff(response.code(), replyError)));
  }

  /** A failure's status and headers count even where its body cannot be read. */
  private static Optional<JsonNode> bodyOf(Response response) throws IOException {
    try {
      return parse(response.body().source());
    } catch (IOException e) {
      if (response.isSuccessful()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private static Optional<JsonNode> parse(BufferedSource body) throws IOException {
    if (body.request(MAX_REPLY_BYTES + 1L)) {
      throw new SourceException("its reply is over 8 MiB");
    }
    try {
      return Optional.of(JSON.readTree(body.inputStream()));
    } catch (JacksonException | NumberFormatException _) {
      return Optional.empty();
    }
  }

  private static Optional<Duration> retryAfter(Response response, Instant now) {
    Instant sent = Objects.requireNonNullElse(response.headers().getInstant("Date"), now);
    Optional<Instant> until = Optional.ofNullable(response.headers().getInstant("Retry-After"));
    return seconds(response.header("Retry-After"))
        .or(() -> until.map(end -> Duration.between(sent, end)))
        .map(asked -> Collections.min(List.of(asked, LONGEST_BACK_OFF)));
  }

  private static Optional<Duration> seconds(@Nullable String header) {
    return Optional.ofNullable(header)
        .map(String::strip)
        .filter(text -> text.matches("\\d{1,12}"))
        .map(text -> Duration.ofSeconds(Long.parseLong(text)));
  }

  private static Optional<Duration> backOff(int status, Optional<ReplyError> replyError) {
    if (status == 429) {
      return Optional.of(AFTER_RATE_LIMIT);
    }
    return status == 402 || replyError.filter(ReplyError::overQuota).isPresent()
        ? Optional.of(AFTER_SPENT_QUOTA)
        : Optional.empty();
  }

  private static SourceException unreached(String message) {
    return new SourceException(message, false, Optional.empty());
  }
}
