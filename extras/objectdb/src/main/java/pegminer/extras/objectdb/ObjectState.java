package pegminer.extras.objectdb;

import pegminer.extras.shared.ScriptJson;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** An object while its chain is read. */
final class ObjectState {
  private static final int MOST_KEPT_BYTES = 4 << 20;
  private final String id;
  private final JsonNode original;
  private final ObjectRules rules;
  private final boolean encrypted;
  private final ObjectNode fields = JsonNodeFactory.instance.objectNode();
  private int updates;
  private long bytesSinceMeasured;

  ObjectState(String id, Envelope.Opened first) throws UnreadableObjectException {
    if (!first.isOfType("meta") || !first.json().has("object")) {
      throw new UnreadableObjectException(
          "object "
              + id
              + " cannot be read: it needs a passphrase or another one, or its chain starts with junk");
    }
    this.id = id;
    this.original = first.json().path("object");
    this.rules = ObjectRules.stored(first.json().path("rules"));
    if (rules.hasHugeLimit()) {
      throw new UnreadableObjectException("object " + id + " has a rule of over 100 characters");
    }
    this.encrypted = first.encrypted();
    fields.setAll(ScriptValues.properties(original.deepCopy()));
  }

  /** Whether nothing more on its chain can change it. */
  boolean isLocked() {
    return rules.takesNoMoreAfter(updates);
  }

  boolean isEncrypted() {
    return encrypted;
  }

  /** It throws a {@link RefusedUpdateException} for one that counts for nothing. */
  void apply(JsonNode update) {
    if (isLocked()) {
      throw new RefusedUpdateException(
          rules.allows("editfields")
              ? "the object has had all the updates that its rules allow"
              : "the object's rules allow no updates");
    }
    Update.apply(update, fields, rules);
    updates++;
  }

  void read(Envelope.Opened entry) throws UnreadableObjectException {
    if (!entry.isOfType("update")) {
      return;
    }
    try {
      apply(entry.json().path("update"));
    } catch (RefusedUpdateException _) {
      // Anyone can add anything to the chain.
    }
    // Measuring takes time, so it waits until the object could have doubled.
    bytesSinceMeasured += entry.inflatedBytes();
    if (bytesSinceMeasured > MOST_KEPT_BYTES) {
      bytesSinceMeasured = 0;
      if (fields.toString().length() > MOST_KEPT_BYTES) {
        throw new UnreadableObjectException("object " + id + " has grown past the limit of 4 MiB");
      }
    }
  }

  /** {@code entries} is how many its chain has. */
  StoredObject toStored(Hash chainId, int entries) {
    // The original library can commit an array or a string, which its first update makes an object.
    JsonNode value = original.isObject() || updates > 0 ? fields : original;
    return new StoredObject(
        id,
        chainId,
        ScriptJson.writable(value),
        ScriptJson.writable(original),
        rules,
        encrypted,
        updates,
        entries - 1 - updates);
  }
}
