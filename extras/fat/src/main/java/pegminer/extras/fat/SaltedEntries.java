package pegminer.extras.fat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.factom.internal.Ed25519Key;
import pegminer.factom.internal.SaltedContent;
import tools.jackson.databind.JsonNode;

/**
 * Signs entries by the standard FAT-103: the ExtIDs are a time, and then each signer's key and
 * signature.
 */
final class SaltedEntries {
  @FunctionalInterface
  interface Signer {
    FactoidTransaction.Signature sign(ByteString message);
  }

  private SaltedEntries() {}

  /**
   * Whether it has one signature, which holds, by the key with this hash. Its time is not looked
   * at.
   */
  static boolean isSignedBy(Hash key, Entry entry) {
    List<ByteString> ids = entry.extIds();
    return ids.size() == 3
        && Hash.sha256(ids.get(1).sha256()).equals(key)
        && ids.get(2).size() == Ed25519Key.SIGNATURE_SIZE
        && new FactoidTransaction.Signature(ids.get(1).substring(1), ids.get(2))
            .signs(
                SaltedContent.digest(0, ids.getFirst(), entry.chainId().bytes(), entry.content()));
  }

  static Entry sign(Hash chainId, JsonNode json, List<Signer> signers, Instant now) {
    ByteString content = ByteString.encodeUtf8(json.toString());
    ByteString timestamp = ByteString.encodeUtf8(Long.toString(now.getEpochSecond()));
    List<ByteString> extIds = new ArrayList<>(List.of(timestamp));
    for (int i = 0; i < signers.size(); i++) {
      FactoidTransaction.Signature signature =
          signers.get(i).sign(SaltedContent.digest(i, timestamp, chainId.bytes(), content));
      extIds.addAll(List.of(signature.rcd(), signature.bytes()));
    }
    return new Entry(chainId, extIds, content);
  }
}
