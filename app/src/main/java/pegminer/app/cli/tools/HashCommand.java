package pegminer.app.cli.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Tables;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "hash", description = "Print the LXRHash of each input.")
final class HashCommand extends BaseCommand {
  private static final int MAX_HASH_BITS = 1 << 20;

  @Mixin TableOptions table = new TableOptions();

  @Option(names = "--hex", description = "The inputs are hex, not UTF-8 text.")
  boolean hex;

  @Option(
      names = "--hash-bits",
      paramLabel = "N",
      description = "Rounded up to whole bytes. Default: 256.")
  int hashBits = LxrHash.PEGNET_BITS;

  @Parameters(paramLabel = "INPUT", arity = "1..*", description = "What to hash.")
  List<String> inputs = List.of();

  @Override
  protected void run() {
    Settings settings = loadSettings();
    TableSpec spec = table.applyTo(options.standaloneTable(settings));
    Flags.requireRange("--hash-bits", hashBits, 1, MAX_HASH_BITS);
    List<byte[]> bytes = IntStream.range(0, inputs.size()).mapToObj(this::input).toList();
    LxrHash hash = new LxrHash(Tables.open(spec, settings, host()), hashBits);
    bytes.forEach(input -> println(HexFormat.of().formatHex(hash.hash(input))));
  }

  private byte[] input(int index) {
    String text = inputs.get(index);
    if (!hex) {
      // The JVM puts this character for bytes that the locale cannot decode.
      if (text.contains("\uFFFD")) {
        throw new UsageException(
            "input " + (index + 1) + " is not text in this locale; give its bytes with --hex");
      }
      return text.getBytes(UTF_8);
    }
    try {
      return HexFormat.of().parseHex(text);
    } catch (IllegalArgumentException _) {
      throw new UsageException(
          "input " + (index + 1) + " is not hex; --hex takes pairs of the digits 0-9 and a-f");
    }
  }
}
