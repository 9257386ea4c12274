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
  private final Map<String, String> identifiers = new TreeMap<>();

  public JsonPointers(
      String name,
      Map<String, String> headers,
      Map<String, String> pointers,
      Set<String> inverted) {
    super(name, "", Key.NONE, Cadence.LIVE, Quota.POLITE);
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
  public Optional<ParsedQuotes> read(JsonNode reply, String id) {
    return id.startsWith(INVERSE)
        ? ParsedQuotes.inverted(reply.at(id.substring(INVERSE.length())))
        : ParsedQuotes.direct(reply.at(id));
  }
}
