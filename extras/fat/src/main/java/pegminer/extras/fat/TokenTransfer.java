package pegminer.extras.fat;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import pegminer.extras.identity.IdentityKey;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;

/**
 * A transaction on a token's chain.
 *
 * @param pieceMetadata what the minting of FAT-1 pieces says about them, for good
 */
public record TokenTransfer(
    Map<FactoidAddress, Quantity> inputs,
    Map<FactoidAddress, Quantity> outputs,
    Optional<JsonNode> metadata,
    Map<Quantity.Pieces, JsonNode> pieceMetadata) {
  /**
   * The address of the all-zero key. What comes from it is minted, and what goes to it is burned.
   */
  public static final FactoidAddress COINBASE =
      FactoidAddress.parse("FA1zT4aFpEvcnPqPCigB3fvGu4Q4mTXY22iiuV69DqE1pNhdF2MC");

  public TokenTransfer {
    inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
    outputs = Collections.unmodifiableMap(new LinkedHashMap<>(outputs));
    pieceMetadata = Collections.unmodifiableMap(new LinkedHashMap<>(pieceMetadata));
  }

  public static TokenTransfer of(
      FactoidAddress from, FactoidAddress to, Quantity quantity, Optional<JsonNode> metadata) {
    return new TokenTransfer(Map.of(from, quantity), Map.of(to, quantity), metadata, Map.of());
  }

  public TokenTransfer describing(Quantity.Pieces pieces, JsonNode description) {
    Map<Quantity.Pieces, JsonNode> all = new LinkedHashMap<>(pieceMetadata);
    all.put(pieces, description);
    return new TokenTransfer(inputs, outputs, metadata, all);
  }

  public boolean involves(FactoidAddress address) {
    return inputs.containsKey(address) || outputs.containsKey(address);
  }

  /** With one key for each input. It must reach a block within 12 hours of {@code now}. */
  public Entry sign(Hash token, List<FactoidKey> keys, Instant now) {
    if (inputs.containsKey(COINBASE)
        || keys.size() != inputs.size()
        || !keys.stream()
            .map(FactoidKey::address)
            .collect(Collectors.toSet())
            .equals(inputs.keySet())) {
      throw new IllegalArgumentException("each input signs once, and only an issuer mints");
    }
    return SaltedEntries.sign(
        token,
        TokenJson.write(this),
        keys.stream().<SaltedEntries.Signer>map(key -> key::sign).toList(),
        now);
  }

  /**
   * For a transfer from {@link #COINBASE} alone, which the issuer's sk1 key signs by the standard
   * FAT-101.
   */
  public Entry signMinting(Hash token, IdentityKey issuerKey, Instant now) {
    if (!inputs.keySet().equals(Set.of(COINBASE))) {
      throw new IllegalArgumentException("a minting has the coinbase address as its only input");
    }
    return SaltedEntries.sign(token, TokenJson.write(this), List.of(issuerKey::sign), now);
  }
}
