package pegminer.grader;

import java.util.List;
import okio.ByteString;

/**
 * The content of an Oracle Price Record. A decoded one is a stranger's text, and may hold anything.
 *
 * @param address the FA address to pay
 * @param previousWinners their short hashes, in lower-case hex; empty strings before any
 */
public record Opr(
    String address, String minerId, int height, List<String> previousWinners, Prices prices) {
  public Opr {
    previousWinners = List.copyOf(previousWinners);
  }

  /** Reads content exactly as pegnetd's decoders do, oddities included. */
  public static Opr decode(OprVersion version, ByteString content) throws InvalidRecordException {
    if (content.size() == 0) {
      throw new InvalidRecordException(Refusal.UNDECODABLE, "it is empty");
    }
    return version == OprVersion.V1 ? JsonOpr.decode(content) : ProtobufOpr.decode(content);
  }

  public ByteString encode(OprVersion version) {
    if (prices.size() != version.assets().size()) {
      throw new IllegalArgumentException(
          version + " has " + version.assets().size() + " assets, not " + prices.size());
    }
    return version == OprVersion.V1 ? JsonOpr.encode(this) : ProtobufOpr.encode(this);
  }
}
