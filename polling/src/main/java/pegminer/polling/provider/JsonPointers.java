package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import okhttp3.HttpUrl;
import okhttp3.Request;
import tools.jackson.databind.JsonNode;

/** An operator's own source: one URL, and a JSON pointer to each asset's number. */
public final class JsonPointers extends Provider {
  /** Marks the identifier of a number that is units for one dollar. */
  private static final String INVERSE = "1/";

  private final Map<String, String> headers;
  private final Optional<String> timePointer;
  private final Map<String, String> identifiers = new TreeMap<>();

  public JsonPointers(
      String name,
      Map<String, String> headers,
      Map<String, String> pointers,
      Set<String> inverted,
      Optional<String> timePointer) {
    super(name, "", Key.NONE, Cadence.LIVE, Quota.POLITE);
    this.timePointer = timePointer;
    this.headers = new TreeMap<>(headers);
    pointers.forEach(
        (asset, pointer) ->
            identifiers.put(asset, inverted.contains(asset) ? INVERSE + pointer : pointer));
  }

  @Override
  public Map<String, String> identifiers() {
    return Map.copyOf(identifiers);
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    Request.Builder request = new Request.Builder().url(base);
    headers.forEach(request::header);
    return List.of(request.build());
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    Optional<ParsedQuote> undated =
        id.startsWith(INVERSE)
            ? ParsedQuote.inverted(reply.at(id.substring(INVERSE.length())))
            : ParsedQuote.direct(reply.at(id));
    // Where the operator has said that there is a time, a reply without one is not trusted.
    return timePointer.isEmpty()
        ? undated
        : undated.map(r -> r.outdated().at(reply.at(timePointer.get())));
  }
}
