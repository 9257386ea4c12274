package pegminer.extras.objectdb;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.extras.shared.ChainHistory;
import pegminer.extras.shared.Salt;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A named set of JSON objects, each on a chain of its own, with one more chain that lists them.
 * Nothing is signed: anyone can update an object as far as its rules allow, even without its
 * passphrase. Safe to share between threads.
 */
public final class ObjectDatabase {
  private static final long MOST_WORK_PER_QUERY = 512 << 20;
  private static final int MOST_IDS_PER_ENTRY = 100;
  private static final Envelope PLAIN = new Envelope(Optional.empty());
  private final FactomdClient node;
  private final String name;
  private final Envelope envelope;
  private final boolean includesPending;

  /**
   * What there is to pay for.
   *
   * @param chains the first entry of each new chain
   */
  public record Writes(List<Entry> chains, List<Entry> entries) {
    public Writes {
      chains = List.copyOf(chains);
      entries = List.copyOf(entries);
    }
  }

  /** Takes what a query finds. */
  public interface Finder {
    /** Returns whether to go on. */
    boolean found(StoredObject object);

    void skipped(UnreadableObjectException why);
  }

  /** With a passphrase, new objects are encrypted. */
  public ObjectDatabase(FactomdClient node, String name, Optional<String> passphrase) {
    this(node, name, new Envelope(passphrase), false);
  }

  private ObjectDatabase(
      FactomdClient node, String name, Envelope envelope, boolean includesPending) {
    this.node = node;
    this.name = name;
    this.envelope = envelope;
    this.includesPending = includesPending;
  }

  /** This database, with the entries of the block being built counted. */
  public ObjectDatabase includingPending() {
    return new ObjectDatabase(node, name, envelope, true);
  }

  public Hash chainId(String id) {
    return firstEntry("object:" + id, ByteString.EMPTY).chainId();
  }

  /** Whether its index is there. */
  public boolean exists() throws IOException {
    return includesPending
        ? node.hasChain(indexChainId())
        : node.chainHead(indexChainId()).isPresent();
  }

  /** Empty if there is no such object. */
  public Optional<StoredObject> read(String id) throws IOException {
    return read(id, readerOf(id));
  }

  private Optional<StoredObject> read(String id, ChainReader reader) throws IOException {
    List<Hash> entries = ChainHistory.hashes(node, chainId(id), includesPending);
    return entries.isEmpty()
        ? Optional.empty()
        : Optional.of(replay(id, entries, reader).toStored(chainId(id), entries.size()));
  }

  /** The ids in the index, oldest first. Anyone can list an id that has no object. */
  public List<String> ids() throws IOException {
    return ids(_ -> {});
  }

  private List<String> ids(Consumer<UnreadableObjectException> skipped) throws IOException {
    Set<String> ids = new LinkedHashSet<>();
    int unread = 0;
    ChainReader reader = new ChainReader(node, envelope, "the index of " + name);
    for (Hash hash : ChainHistory.hashes(node, indexChainId(), includesPending)) {
      JsonNode json = reader.open(hash).json();
      unread += json.isMissingNode() ? 1 : 0;
      JsonNode listed = json.path("ids");
      if (listed.isArray() && listed.size() <= MOST_IDS_PER_ENTRY) {
        // An id that is too long for a chain's name is junk.
        listed
            .valueStream()
            .filter(id -> id.isString() || id.isNumber())
            .map(ScriptValues::toText)
            .filter(this::fitsInAName)
            .forEach(ids::add);
      }
      if (ids.size() > ChainHistory.MOST_ENTRIES) {
        throw new UnreadableObjectException(
            "the index of " + name + " has over the limit of 100,000 ids");
      }
    }
    if (unread > 0) {
      skipped.accept(
          new UnreadableObjectException(
              "the index of %s has entries that need a passphrase or another one, or are junk: %s"
                  .formatted(name, unread)));
    }
    return List.copyOf(ids);
  }

  /** Reads every object in the index, one at a time. */
  public void find(ObjectQuery query, Finder finder) throws IOException {
    long work = 0;
    for (String id : ids(finder::skipped)) {
      if (work > MOST_WORK_PER_QUERY) {
        throw new UnreadableObjectException(
            "the objects of " + name + " inflate past the limit of 512 MiB for one query");
      }
      ChainReader reader = readerOf(id);
      try {
        Optional<StoredObject> match =
            read(id, reader).filter(object -> query.matches(object.value()));
        if (match.isPresent() && !finder.found(match.get())) {
          return;
        }
      } catch (UnreadableObjectException e) {
        finder.skipped(e);
      } catch (ChainHistory.TooLongException e) {
        finder.skipped(new UnreadableObjectException("object " + id + ": " + e.getMessage()));
      }
      work += reader.work();
    }
  }

  /**
   * What it takes to commit an object. If this very object is there already, that is at most its
   * entry in the index. It refuses with an {@link IllegalArgumentException}.
   */
  public Writes commit(String id, JsonNode object, ObjectRules rules) throws IOException {
    if (id.isEmpty() || !object.isObject()) {
      throw new IllegalArgumentException("an object needs an id, and must be a JSON object");
    }
    Update.requireUsable(object.propertyNames());
    rules.requireFieldsIn(object);
    Entry first =
        firstEntry(
            "object:" + id,
            envelope.seal(typed("meta").set("object", object).set("rules", rules.toJson())));
    ObjectNode listing = typed("index");
    listing.putArray("ids").add(id);
    List<Entry> chains = new ArrayList<>();
    Optional<StoredObject> existing = includingPending().read(id);
    if (existing.isEmpty()) {
      chains.add(first);
    } else if (!isCommittedAs(existing.get(), envelope.open(first.content()))) {
      throw new IllegalArgumentException(
          "object " + id + " exists already, and can only be updated");
    } else if (includingPending().ids().contains(id)) {
      return new Writes(List.of(), List.of());
    }
    if (!node.hasChain(indexChainId())) {
      chains.add(firstEntry("index", envelope.seal(typed("index"))));
    }
    return new Writes(
        chains, List.of(new Entry(indexChainId(), List.of(), envelope.seal(listing))));
  }

  /**
   * What it takes to update an object; empty if there is none. It throws a {@link
   * RefusedUpdateException} unless the update would count now, after those in the block being
   * built.
   */
  public Optional<Writes> update(String id, JsonNode update) throws IOException {
    if (!update.isObject()
        || update.isEmpty()
        || !update.valueStream().allMatch(fields -> fields.isObject() && !fields.isEmpty())) {
      throw new RefusedUpdateException(
          "an update gives fields for each operator, as in {\"$set\": {\"age\": 26}}");
    }
    List<Hash> entries = ChainHistory.withPending(node, chainId(id));
    if (entries.isEmpty()) {
      return Optional.empty();
    }
    ObjectState state = replay(id, entries, readerOf(id));
    state.apply(update.deepCopy());
    // An encrypted update of a plain object would split its readers in two.
    ByteString content =
        (state.isEncrypted() ? envelope : PLAIN).seal(typed("update").set("update", update));
    return Optional.of(
        new Writes(List.of(), List.of(new Entry(chainId(id), List.of(Salt.random()), content))));
  }

  /** For after the payment. False if someone else's object took the id in the meantime. */
  public boolean hasLanded(String id, Writes writes) throws IOException {
    for (Entry first : writes.chains()) {
      if (first.chainId().equals(chainId(id)) && !node.status(first).isIn()) {
        return false;
      }
    }
    return true;
  }

  private ChainReader readerOf(String id) {
    return new ChainReader(node, envelope, "object " + id);
  }

  private static ObjectState replay(String id, List<Hash> entries, ChainReader reader)
      throws IOException {
    ObjectState state = new ObjectState(id, reader.open(entries.getFirst()));
    for (int i = 1; i < entries.size() && !state.isLocked(); i++) {
      state.read(reader.open(entries.get(i)));
    }
    return state;
  }

  private static boolean isCommittedAs(StoredObject stored, Envelope.Opened meta) {
    return stored.encrypted() == meta.encrypted()
        && stored.original().equals(meta.json().path("object"))
        && stored.rules().toJson().equals(meta.json().path("rules"));
  }

  private boolean fitsInAName(String id) {
    try {
      chainId(id);
      return true;
    } catch (IllegalArgumentException _) {
      return false;
    }
  }

  private Hash indexChainId() {
    return firstEntry("index", ByteString.EMPTY).chainId();
  }

  private Entry firstEntry(String role, ByteString content) {
    return Entry.first(
        Stream.of("objectdb", "0.0.0", "database:" + name + ":" + role)
            .map(ByteString::encodeUtf8)
            .toList(),
        content);
  }

  private static ObjectNode typed(String type) {
    return JsonNodeFactory.instance.objectNode().put("type", type);
  }
}
