package pegminer.extras.objectdb;

import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;

/**
 * An object as its chain has it. A number that has overflowed is given as null.
 *
 * @param value after its updates
 * @param original as it was committed
 * @param updates how many it has taken
 * @param ignoredEntries how many were refused, or are junk
 */
public record StoredObject(
    String id,
    Hash chainId,
    JsonNode value,
    JsonNode original,
    ObjectRules rules,
    boolean encrypted,
    int updates,
    int ignoredEntries) {}
