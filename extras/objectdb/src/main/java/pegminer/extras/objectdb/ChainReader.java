package pegminer.extras.objectdb;

import java.io.IOException;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import tools.jackson.databind.JsonNode;

/** Opens one chain's entries, within a limit on the work that they can cause. */
final class ChainReader {
  private static final long MOST_WORK = 64 << 20;

  /** In the work of one inflated byte. */
  private static final int WORK_PER_FIELD = 32;

  private final FactomdClient node;
  private final Envelope envelope;
  private final String subject;
  private long work;

  ChainReader(FactomdClient node, Envelope envelope, String subject) {
    this.node = node;
    this.envelope = envelope;
    this.subject = subject;
  }

  Envelope.Opened open(Hash hash) throws IOException {
    Envelope.Opened opened = envelope.open(node.entry(hash).content());
    JsonNode update = opened.json().path("update");
    work +=
        opened.inflatedBytes()
            + WORK_PER_FIELD
                * (fields(update) + update.valueStream().mapToLong(ChainReader::fields).sum());
    if (work > MOST_WORK) {
      throw new UnreadableObjectException(
          subject + " has entries that inflate past the limit of 64 MiB");
    }
    return opened;
  }

  long work() {
    return work;
  }

  /** To JavaScript, each character of a string is one. */
  private static long fields(JsonNode json) {
    return json.isString() ? json.stringValue().length() : json.size();
  }
}
