package pegminer.app.cli.wallet;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.console.input.Flags;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidKey;
import pegminer.text.PrivateFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "address",
    description = "Make a key, or show a key's address.",
    subcommands = {AddressCommand.New.class, AddressCommand.Show.class})
final class AddressCommand {
  enum Kind {
    FA,
    EC
  }

  private AddressCommand() {}

  @Command(
      name = "new",
      description =
          "Write a new secret key to a file that only you can read, and print its address.")
  static final class New extends QueryCommand {
    @Parameters(
        index = "0",
        paramLabel = "fa|ec",
        description = "fa receives rewards and holds FCT; ec pays for entries.")
    Kind kind = Kind.FA;

    @Parameters(index = "1", paramLabel = "FILE", description = "It must not exist yet.")
    Path file = Path.of("");

    @Override
    void answer(Settings settings) throws IOException {
      String secret = kind == Kind.FA ? FactoidKey.random().secret() : CreditKey.random().secret();
      PrivateFile.create(file, secret + "\n");
      printOne("address", addressOf(secret));
      host()
          .tell(
              "the secret is in %s and nowhere else, so keep a copy; name it as file:%s"
                  .formatted(file, file.toAbsolutePath()));
    }
  }

  @Command(name = "show", description = "Print a key's public address.")
  static final class Show extends QueryCommand {
    @Parameters(
        paramLabel = "KEY",
        arity = "0..1",
        description = "A key file, or env:NAME. Default: credits.key.")
    @Nullable String key;

    @Override
    void answer(Settings settings) {
      if (key == null) {
        printOne("address", Keys.creditAddress(settings, "address show, without a KEY,"));
      } else {
        printOne(
            "address",
            Flags.parsed("KEY is", host().secret("KEY", key).reveal(), AddressCommand::addressOf));
      }
    }
  }

  private static Object addressOf(String secret) {
    return secret.startsWith("E")
        ? CreditKey.parse(secret).address()
        : FactoidKey.parse(secret).address();
  }
}
