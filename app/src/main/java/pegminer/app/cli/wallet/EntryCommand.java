package pegminer.app.cli.wallet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import okio.ByteString;
import org.jspecify.annotations.Nullable;
import pegminer.app.network.Endpoints;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.app.wallet.CrashChecks;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.console.spending.EntryOptions;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "entry",
    description = "Read or write an entry on any chain.",
    subcommands = {EntryCommand.Get.class, EntryCommand.Add.class})
final class EntryCommand {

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
    @Mixin EntryOptions flags = new EntryOptions();

    @Option(
        names = "--file",
        paramLabel = "FILE",
        description = "Take the content from this file, byte for byte.")
    @Nullable Path file;

    @Override
    Fields spend(Settings settings) throws IOException, InterruptedException {
      Entry entry = flags.entry(file);
      CreditKey payer = Keys.requireCreditKey(settings, "entry add");
      FactomdClient node = node(settings, "entry add");
      Optional<String> danger =
          CrashChecks.danger(entry, settings.network.rules(), node.clock().height());
      if (danger.isPresent()) {
        throw new UsageException(danger.get());
      }
      return publish("an entry on chain " + entry.chainId(), entry, node, payer);
    }
  }
}
