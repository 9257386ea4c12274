package pegminer.devnet;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import pegminer.devnet.MessageStore.Kind;
import pegminer.devnet.MessageStore.StoredMessage;
import pegminer.factom.Commit;
import pegminer.factom.CreditAddress;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.grader.RawRecord;

/**
 * A lone factomd leader: what it accepts, holds back and silently drops, and when it saves. One
 * lock guards it; its parts may be read only inside {@link #locked}.
 */
final class LeaderNode implements AutoCloseable {
  /** How far a message's time may be from the node's, and how long a message waits. */
  private static final Duration WINDOW = Duration.ofMinutes(60);

  private static final Duration BEFORE_START = Duration.ofMinutes(20);
  private static final int MOST_WAITING = 1_000;
  private static final int MOST_UNREVEALED = 100_000;

  final MessageStore messages = new MessageStore();
  final Balances balances = new Balances();
  final SavedBlocks saved;

  private final HoldingQueue<FactoidTransaction> unfundedTransactions =
      new HoldingQueue<>(MOST_WAITING);
  private final HoldingQueue<Commit> unfundedCommits = new HoldingQueue<>(MOST_WAITING);
  private final HoldingQueue<Entry> waitingEntries = new HoldingQueue<>(MOST_WAITING);
  private final HoldingQueue<Commit> unrevealed = new HoldingQueue<>(MOST_UNREVEALED);

  /** The block being built comes last. In minute 0, the one before it is here too. */
  private final Deque<OpenBlock> unsaved = new ArrayDeque<>();

  private final Duration blockLength;
  private final InstantSource clock;
  private Instant started;
  private int minute;
  private Instant minuteStart;

  LeaderNode(Duration blockLength, InstantSource clock) {
    this.blockLength = blockLength;
    this.clock = clock;
    this.started = clock.instant();
    this.minuteStart = started;
    this.saved = new SavedBlocks(messages, started);
    unsaved.add(new OpenBlock(1, started));
  }

  synchronized <T> T locked(Supplier<T> reader) {
    return reader.get();
  }

  synchronized BlockClock clock() {
    Instant now = clock.instant();
    Duration intoMinute =
        now.isBefore(minuteStart) ? Duration.ZERO : Duration.between(minuteStart, now);
    return new BlockClock(
        building().height(), saved.savedHeight(), minute, intoMinute, blockLength, now);
  }

  synchronized void nextMinute() {
    minuteStart = clock.instant();
    // Or a start under a skewed clock would refuse every commit for hours after the skew.
    started = Collections.min(List.of(started, minuteStart));
    minute = (minute + 1) % BlockClock.MINUTES;
    if (minute == 0) {
      unsaved.add(new OpenBlock(building().height() + 1, minuteStart));
      List.of(unfundedTransactions, unfundedCommits, waitingEntries, unrevealed)
          .forEach(holding -> holding.dropOlderThan(minuteStart.minus(WINDOW)));
    } else if (unsaved.size() > 1) {
      saved.save(unsaved.removeFirst());
    }
  }

  synchronized void restartMinute() {
    minuteStart = clock.instant();
  }

  /** Forgets all that is not saved, payments included, and begins the next block again. */
  synchronized void restart() {
    for (OpenBlock block : unsaved) {
      block.transactions().forEach(item -> balances.undo(item.transaction()));
      for (Commit commit : block.commits()) {
        balances.add(commit.payer(), commit.credits());
        unrevealed.remove(commit.entryHash());
      }
    }
    List.of(unfundedTransactions, unfundedCommits, waitingEntries)
        .forEach(holding -> holding.dropOlderThan(Instant.MAX));
    messages.removeAbove(saved.savedHeight());
    started = clock.instant();
    minuteStart = started;
    minute = 0;
    unsaved.clear();
    unsaved.add(new OpenBlock(saved.savedHeight() + 1, started));
  }

  synchronized void grant(CreditAddress address, long credits) {
    balances.add(address, credits);
    releaseWaiting();
  }

  synchronized void submit(FactoidTransaction transaction) {
    if (isTimely(transaction.time())
        && transaction.isSigned()
        && paysItsFee(transaction)
        && messages.find(transaction.txid()).isEmpty()) {
      unfundedTransactions.put(transaction.txid(), transaction, transaction.time());
      releaseWaiting();
    }
  }

  /** False only for a repeated commit; one that is dropped looks like one that is taken. */
  synchronized boolean commit(Commit commit) {
    if (isRepeated(commit)) {
      return false;
    }
    if (isTimely(commit.time()) && messages.find(commit.txid()).isEmpty()) {
      unfundedCommits.put(commit.txid(), commit, commit.time());
      releaseWaiting();
    }
    return true;
  }

  synchronized void reveal(Entry entry) {
    Hash hash = entry.hash();
    if (!landedLately(hash)) {
      waitingEntries.put(hash, entry, clock.instant());
      releaseWaiting();
    }
  }

  /** Puts an entry in the block being built, unpaid. */
  synchronized void admit(Hash hash, Entry entry) {
    building()
        .entriesByChain()
        .computeIfAbsent(entry.chainId(), _ -> new ArrayList<>())
        .add(new EntryBlock.Item(hash, minute));
    messages.add(hash, new StoredMessage(Kind.ENTRY, building().height(), entry.encode()));
  }

  synchronized List<Commit> commitsAt(int height) {
    return messages.all(paidName(height)).stream()
        .map(item -> Commit.decode(item.bytes()))
        .toList();
  }

  synchronized List<RawRecord> entriesAt(int savedHeight, Hash chain) {
    return saved.directoryBlock(savedHeight).orElseThrow().entryBlockOf(chain).stream()
        .flatMap(
            keyMr ->
                EntryBlock.decode(messages.find(keyMr).orElseThrow().bytes())
                    .entryHashes()
                    .stream())
        .map(hash -> RawRecord.of(Entry.decode(messages.find(hash).orElseThrow().bytes())))
        .toList();
  }

  List<OpenBlock> unsavedBlocks() {
    return List.copyOf(unsaved);
  }

  boolean awaitsFunds(Hash txid) {
    return unfundedTransactions.get(txid).isPresent();
  }

  /** The paid commits for an entry, oldest first. */
  List<StoredMessage> commitsFor(Hash entryHash) {
    return messages.all(commitsName(entryHash));
  }

  boolean hasUnsavedEntries(Hash chainId) {
    return unsaved.stream().anyMatch(block -> block.entriesByChain().containsKey(chainId));
  }

  @Override
  public synchronized void close() {
    messages.close();
  }

  /** One message may unblock others: funds a commit, a commit an entry, an entry its chain's. */
  private void releaseWaiting() {
    boolean progress;
    do {
      progress = unfundedTransactions.release(this::acceptTransaction);
      progress |= unfundedCommits.release(this::acceptCommit);
      progress |= waitingEntries.release(this::acceptEntry);
    } while (progress);
  }

  private boolean acceptTransaction(Hash txid, FactoidTransaction transaction) {
    if (!balances.apply(transaction)) {
      return false;
    }
    building().transactions().add(new FactoidBlockLayout.TimedTransaction(transaction, minute));
    messages.add(
        txid, new StoredMessage(Kind.TRANSACTION, building().height(), transaction.encode()));
    return true;
  }

  private boolean acceptCommit(Hash txid, Commit commit) {
    if (balances.of(commit.payer()) < commit.credits()) {
      return false;
    }
    if (!isRepeated(commit) && !landedLately(commit.entryHash())) {
      balances.add(commit.payer(), -commit.credits());
      unrevealed.put(commit.entryHash(), commit, commit.time());
      building().commits().add(commit);
      StoredMessage item = new StoredMessage(Kind.COMMIT, building().height(), commit.encode());
      messages.add(txid, item);
      messages.add(commitsName(commit.entryHash()), item);
      messages.add(paidName(item.height()), item);
    }
    return true;
  }

  private boolean acceptEntry(Hash hash, Entry entry) {
    if (unrevealed.get(hash).filter(c -> c.covers(entry) && hasChainFor(entry, c)).isEmpty()) {
      return false;
    }
    unrevealed.remove(hash);
    admit(hash, entry);
    return true;
  }

  private boolean hasChainFor(Entry entry, Commit commit) {
    return saved.head(entry.chainId()).isPresent()
        || hasUnsavedEntries(entry.chainId())
        || (commit.chainIdHash().isPresent()
            && Entry.first(entry.extIds(), entry.content()).equals(entry));
  }

  private boolean isRepeated(Commit commit) {
    return unrevealed
        .get(commit.entryHash())
        .filter(c -> c.credits() >= commit.credits())
        .isPresent();
  }

  private boolean landedLately(Hash entryHash) {
    // Twice the window, which a commit dated as far ahead as is allowed cannot outlive.
    Instant limit = clock.instant().minus(WINDOW.multipliedBy(2));
    return messages
        .find(entryHash, Kind.ENTRY)
        .map(
            item ->
                saved.directoryBlock(item.height()).map(b -> b.time().isAfter(limit)).orElse(true))
        .orElse(false);
  }

  private boolean isTimely(Instant time) {
    return Duration.between(time, clock.instant()).abs().compareTo(WINDOW) <= 0
        && !time.isBefore(started.minus(BEFORE_START));
  }

  private static boolean paysItsFee(FactoidTransaction transaction) {
    try {
      return transaction.fee() >= transaction.leastFee(Balances.RATE);
    } catch (ArithmeticException _) {
      return false;
    }
  }

  private static String commitsName(Hash entryHash) {
    return "commits " + entryHash;
  }

  private static String paidName(int height) {
    return "paid at " + height;
  }

  private OpenBlock building() {
    return unsaved.getLast();
  }
}
