package pegminer.extras.tools.objects;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okio.ByteString;
import org.jspecify.annotations.Nullable;
import pegminer.console.http.GuardedServer;
import pegminer.console.http.Reply;
import pegminer.console.input.UsageException;
import pegminer.console.spending.PublishedBytes;
import pegminer.extras.objectdb.ObjectDatabase;
import pegminer.extras.objectdb.ObjectQuery;
import pegminer.extras.objectdb.ObjectRules;
import pegminer.extras.objectdb.StoredObject;
import pegminer.extras.objectdb.UnreadableObjectException;
import pegminer.extras.tools.common.JsonArgument;
import pegminer.text.SafeText;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** The HTTP routes of factom-objectdb. An error is {@code {"message": ...}}. */
final class ObjectRoutes implements GuardedServer.Router {
  private static final Pattern ROUTE =
      Pattern.compile(
          "/api/v1/db/(?<database>[^/]+)/(?:(?<search>objects?)|object/(?<id>[^/]+))/?");
  private static final int MOST_REPLY_CHARS = 8 << 20;
  private final Function<String, ObjectDatabase> databases;
  private final Optional<CreditAllowance> allowance;

  /** One at a time: a read may take much memory, and a write is checked against those before it. */
  private final Object turn = new Object();

  ObjectRoutes(Function<String, ObjectDatabase> databases, Optional<CreditAllowance> allowance) {
    this.databases = databases;
    this.allowance = allowance;
  }

  @Override
  public Reply route(HttpExchange exchange) throws IOException {
    return GuardedServer.withBody(
        exchange,
        body -> {
          try {
            synchronized (turn) {
              return answer(exchange.getRequestMethod(), exchange.getRequestURI(), body);
            }
          } catch (IllegalArgumentException | UsageException e) {
            return error(400, e.getMessage());
          } catch (UnreadableObjectException e) {
            return error(422, e.getMessage());
          } catch (IOException e) {
            return error(502, e.getMessage());
          } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return error(503, "the server is stopping");
          }
        });
  }

  private Reply answer(String method, URI uri, ByteString body)
      throws IOException, InterruptedException {
    Matcher route = ROUTE.matcher(String.valueOf(uri.getRawPath()));
    if (!route.matches()) {
      return error(404, "there is no such route");
    }
    String name = segment(route.group("database"));
    ObjectDatabase database = databases.apply(name);
    if (route.group("search") != null) {
      return method.equals("GET")
          ? find(database, uri, route.group("search").equals("objects"))
          : error(405, "this route takes GET");
    }
    String id = segment(route.group("id"));
    String subject = "object " + id + " of " + name;
    return switch (method) {
      case "GET" ->
          database
              .read(id)
              .map(object -> Reply.json(object.value()))
              .orElseGet(() -> error(404, "there is no " + subject));
      case "POST", "PATCH" -> {
        if (allowance.isEmpty()) {
          yield error(403, "this server only reads; start it with --max-credits");
        }
        JsonNode json = JsonArgument.parse("the body", utf8(body));
        PublishedBytes.refuseSecrets(subject);
        Optional<ObjectDatabase.Writes> writes =
            method.equals("PATCH")
                ? database.update(id, json)
                : Optional.of(
                    database.commit(
                        id,
                        json,
                        parameter(uri, "rules")
                            .map(ObjectRules::exactly)
                            .orElse(ObjectRules.OPEN)));
        yield writes.isEmpty()
            ? error(404, "there is no " + subject)
            : pay(allowance.get(), subject, database, id, writes.get());
      }
      default -> error(405, "this route takes GET, POST and PATCH");
    };
  }

  private static Reply find(ObjectDatabase database, URI uri, boolean all) throws IOException {
    ObjectQuery query =
        new ObjectQuery(
            parameter(uri, "query")
                .orElseThrow(() -> new UsageException("give ?query= with JSON")));
    Matches matches = new Matches(all);
    database.find(query, matches);
    if (matches.chars > MOST_REPLY_CHARS && all) {
      return error(422, "the objects that match are over the limit of 8 MiB; narrow the query");
    }
    // With no match the original sends an empty body, and its clients expect no error.
    return all
        ? Reply.json(matches.values)
        : matches
            .values
            .optional(0)
            .map(Reply::json)
            .orElse(new Reply(200, "application/json", ByteString.EMPTY));
  }

  private static Reply pay(
      CreditAllowance allowance,
      String subject,
      ObjectDatabase database,
      String id,
      ObjectDatabase.Writes writes)
      throws IOException, InterruptedException {
    OptionalInt credits = allowance.pay("writing " + subject, writes);
    if (credits.isPresent() && !allowance.isDryRun() && !database.hasLanded(id, writes)) {
      return error(409, "someone else has just taken the id, so your object is not stored");
    }
    return credits.isEmpty()
        ? error(402, "this would pass the server's --max-credits; nothing was spent")
        : Reply.json(
            JsonNodeFactory.instance
                .objectNode()
                .put("chain_id", database.chainId(id).toString())
                .put("credits", credits.getAsInt())
                .put("dry_run", allowance.isDryRun()));
  }

  private static Optional<JsonNode> parameter(URI uri, String name) {
    return Stream.of(Objects.requireNonNullElse(uri.getRawQuery(), "").split("&", -1))
        .filter(pair -> pair.startsWith(name + "="))
        .findFirst()
        .map(
            pair ->
                JsonArgument.parse(
                    name, URLDecoder.decode(pair.substring(name.length() + 1), UTF_8)));
  }

  /** In a path, a plus sign is no space. */
  private static String segment(String raw) {
    return URLDecoder.decode(raw.replace("+", "%2B"), UTF_8);
  }

  private static String utf8(ByteString body) {
    if (!ByteString.encodeUtf8(body.utf8()).equals(body)) {
      throw new UsageException("the body must be UTF-8");
    }
    return body.utf8();
  }

  private static Reply error(int status, @Nullable String message) {
    return Reply.json(
        status,
        JsonNodeFactory.instance.objectNode().put("message", SafeText.of(String.valueOf(message))));
  }

  private static final class Matches implements ObjectDatabase.Finder {
    final ArrayNode values = JsonNodeFactory.instance.arrayNode();
    long chars;
    private final boolean all;

    Matches(boolean all) {
      this.all = all;
    }

    @Override
    public boolean found(StoredObject object) {
      values.add(object.value());
      chars += object.value().toString().length();
      return all && chars <= MOST_REPLY_CHARS;
    }

    @Override
    public void skipped(UnreadableObjectException why) {
      // The route's reply has no place for it.
    }
  }
}
