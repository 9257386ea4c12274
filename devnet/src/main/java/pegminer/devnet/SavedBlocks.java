package pegminer.devnet;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import okio.Buffer;
import okio.ByteString;
import pegminer.devnet.MessageStore.Kind;
import pegminer.devnet.MessageStore.StoredMessage;
import pegminer.factom.DirectoryBlock;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;

/** The saved blocks: links each finished block to the ones before it, and finds them again. */
final class SavedBlocks {
  static final Hash CREDIT_CHAIN = Hash.parse("0".repeat(63) + "c");

  private static final Hash ADMIN_CHAIN = Hash.parse("0".repeat(63) + "a");
  private static final int LOCAL_NETWORK = 0xfa92e5a4;

  /** A chain's newest block. */
  record Head(Hash keyMr, Hash fullHash, int sequence, int height) {
    private static final Head NONE = new Head(Hash.ZERO, Hash.ZERO, -1, -1);
  }

  private final MessageStore messages;
  private final Map<Hash, Head> heads = new HashMap<>();
  private Head directoryHead = Head.NONE;
  private Head factoidHead = Head.NONE;

  SavedBlocks(MessageStore messages, Instant start) {
    this.messages = messages;
    save(new OpenBlock(0, start));
  }

  int savedHeight() {
    return directoryHead.height();
  }

  Hash directoryHead() {
    return directoryHead.keyMr();
  }

  Optional<Head> head(Hash chainId) {
    return Optional.ofNullable(heads.get(chainId));
  }

  Optional<DirectoryBlock> directoryBlock(long height) {
    return messages.all("directory " + height).stream()
        .findFirst()
        .map(i -> DirectoryBlock.decode(i.bytes()));
  }

  /** The factoid block in JSON, whose fields the binary form alone would not give back cheaply. */
  Optional<ByteString> factoidBlockJson(long height) {
    return messages.all("factoids " + height).stream().findFirst().map(StoredMessage::bytes);
  }

  void save(OpenBlock open) {
    int height = open.height();
    List<DirectoryBlock.Item> items = new ArrayList<>();
    items.add(new DirectoryBlock.Item(ADMIN_CHAIN, standIn(ADMIN_CHAIN, height)));
    items.add(new DirectoryBlock.Item(CREDIT_CHAIN, standIn(CREDIT_CHAIN, height)));
    items.add(new DirectoryBlock.Item(FactoidBlockLayout.CHAIN, saveFactoidBlock(open)));
    open.entriesByChain()
        .forEach(
            (chain, entries) ->
                items.add(new DirectoryBlock.Item(chain, saveEntryBlock(chain, height, entries))));
    items.sort(Comparator.comparing(DirectoryBlock.Item::chainId));
    DirectoryBlock block =
        new DirectoryBlock(
            LOCAL_NETWORK,
            directoryHead.keyMr(),
            directoryHead.fullHash(),
            open.start(),
            height,
            items);
    StoredMessage item = new StoredMessage(Kind.DIRECTORY_BLOCK, height, block.encode());
    messages.add(block.keyMr(), item);
    messages.add("directory " + height, item);
    directoryHead = new Head(block.keyMr(), block.fullHash(), height, height);
  }

  private Hash saveEntryBlock(Hash chain, int height, List<EntryBlock.Item> entries) {
    Head previous = heads.getOrDefault(chain, Head.NONE);
    EntryBlock block =
        new EntryBlock(
            chain, previous.keyMr(), previous.fullHash(), previous.sequence() + 1, height, entries);
    messages.add(block.keyMr(), new StoredMessage(Kind.ENTRY_BLOCK, height, block.encode()));
    heads.put(chain, new Head(block.keyMr(), block.fullHash(), block.sequence(), height));
    return block.keyMr();
  }

  private Hash saveFactoidBlock(OpenBlock open) {
    int height = open.height();
    List<FactoidBlockLayout.TimedTransaction> items = new ArrayList<>(open.transactions());
    items.addFirst(FactoidBlockLayout.coinbase(open.start()));
    FactoidBlockLayout block =
        new FactoidBlockLayout(factoidHead.keyMr(), factoidHead.fullHash(), height, items);
    messages.add(block.keyMr(), new StoredMessage(Kind.FACTOID_BLOCK, height, block.encode()));
    ByteString json = ByteString.encodeUtf8(JsonViews.factoidBlock(block).toString());
    messages.add("factoids " + height, new StoredMessage(Kind.FACTOID_BLOCK, height, json));
    factoidHead = new Head(block.keyMr(), block.ledgerKeyMr(), height, height);
    return block.keyMr();
  }

  /** Admin and credit blocks are not built, but a directory block must name one of each. */
  private Hash standIn(Hash chain, int height) {
    return Hash.sha256(
        new Buffer()
            .write(chain.bytes())
            .write(directoryHead.keyMr().bytes())
            .writeInt(height)
            .readByteString());
  }
}
