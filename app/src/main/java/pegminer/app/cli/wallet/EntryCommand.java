package pegminer.app.cli.wallet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import okio.ByteString;
import org.jspecify.annotations.Nullable;
import pegminer.app.network.Endpoints;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.app.wallet.CrashChecks;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.text.SafeText;
import pegminer.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "entry",
    description = "Read or write an entry on any chain.",
    subcommands = {EntryCommand.Get.class, EntryCommand.Add.class})
final class EntryCommand {
  private static final int MAX_FILE_BYTES = 10_240;

  private EntryCommand() {}

  @Command(name = "get", description = "Print an entry. JSON has its bytes in hex.")
  static final class Get extends QueryCommand {
    @Parameters(paramLabel = "HASH", description = "Its entry hash.")
    String hash = "";

    @Override
    void answer(Settings settings) throws IOException {
      Hash wanted = Flags.hash("HASH", hash);
      Entry entry = Endpoints.entry(wanted, settings, "entry get");
      new Fields()
          .put("entry_hash", wanted)
          .put("chain_id", entry.chainId())
          .put("ext_ids", entry.extIds().stream().map(this::shown).toList())
          .put("content", shown(entry.content()))
          .print(json, host());
    }

    private String shown(ByteString bytes) {
      String text = bytes.utf8();
      boolean printable =
          ByteString.encodeUtf8(text).equals(bytes)
              && text.chars().noneMatch(Character::isISOControl);
      return json ? bytes.hex() : printable ? '"' + text + '"' : "0x" + bytes.hex();
    }
  }

  @Command(name = "add", description = "Pay for an entry, and wait until the node has accepted it.")
  static final class Add extends SpendingCommand {
    @Option(
        names = "--chain",
        required = true,
        paramLabel = "ID",
        description = "The chain, which must exist.")
    String chain = "";

    @Option(names = "--ext-id", paramLabel = "TEXT", description = "An ExtID. Repeatable.")
    List<String> extIds = new ArrayList<>();

    @Option(names = "--content", paramLabel = "TEXT", description = "Default: none.")
    @Nullable String content;

    @Option(
        names = "--file",
        paramLabel = "FILE",
        description = "Take the content from this file, byte for byte.")
    @Nullable Path file;

    @Option(names = "--hex", description = "--ext-id and --content are hex, not UTF-8 text.")
    boolean hex;

    @Override
    Fields spend(Settings settings) throws IOException, InterruptedException {
      Hash chainId = Flags.hash("--chain", chain);
      List<ByteString> ids = extIds.stream().map(id -> Flags.bytes("--ext-id", id, hex)).toList();
      Entry entry =
          Flags.parsed("it is too large:", body(), bytes -> new Entry(chainId, ids, bytes));
      if (Stream.concat(ids.stream(), Stream.of(entry.content()))
          // A key file may be UTF-16.
          .map(bytes -> bytes.utf8().replace("\0", ""))
          .anyMatch(SafeText::holdsSecretKey)) {
        throw new UsageException(
            "the entry seems to hold a secret key, which anyone could then read; nothing was spent");
      }
      CreditKey payer = Keys.requireCreditKey(settings, "entry add");
      FactomdClient node = node(settings, "entry add");
      Optional<String> danger =
          CrashChecks.danger(entry, settings.network.rules(), node.clock().height());
      if (danger.isPresent()) {
        throw new UsageException(danger.get());
      }
      return publish("an entry on chain " + chainId, entry, node, payer);
    }

    private ByteString body() {
      if (file == null) {
        return Flags.bytes("--content", Objects.requireNonNullElse(content, ""), hex);
      }
      if (content != null) {
        throw new UsageException("give --content or --file, not both");
      }
      try (InputStream in = Files.newInputStream(file)) {
        byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
        if (bytes.length > MAX_FILE_BYTES) {
          throw new UsageException(file + " is larger than an entry's 10 KiB");
        }
        return ByteString.of(bytes);
      } catch (IOException e) {
        throw new UsageException("cannot read " + file + ": " + TextFile.reason(e));
      }
    }
  }
}
