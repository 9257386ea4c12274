package pegminer.extras.p2p;

import java.util.LinkedHashSet;
import java.util.SequencedSet;
import okio.ByteString;

/** Remembers the last so many messages, since each comes once from every peer. */
final class RecentMessages {
  private static final int CAPACITY = 65_536;

  private final SequencedSet<ByteString> digests = new LinkedHashSet<>();

  /**
   * False for other bytes of one that is there: as in factomd, a reveal is its entry, and a commit
   * its id.
   */
  boolean addMeaning(Message message) {
    return switch (message) {
      case Message.Reveal reveal -> add(reveal.entry().hash().bytes());
      case Message.CommitMessage payment -> add(payment.commit().txid().bytes());
      default -> true;
    };
  }

  /** False if these very bytes are already there. */
  synchronized boolean add(ByteString message) {
    boolean isNew = digests.add(message.sha256());
    if (digests.size() > CAPACITY) {
      digests.removeFirst();
    }
    return isNew;
  }
}
