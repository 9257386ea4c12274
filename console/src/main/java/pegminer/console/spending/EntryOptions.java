package pegminer.console.spending;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import okio.ByteString;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import picocli.CommandLine.Option;

/** The flags that spell an entry out. */
public final class EntryOptions {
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

  @Option(names = "--hex", description = "--ext-id and --content are hex, not UTF-8 text.")
  boolean hex;

  /** Its content comes from the {@code file}, if one is named. */
  public Entry entry(@Nullable Path file) {
    Hash chainId = Flags.hash("--chain", chain);
    List<ByteString> ids = extIds.stream().map(id -> Flags.bytes("--ext-id", id, hex)).toList();
    if (file != null && content != null) {
      throw new UsageException("give --content or --file, not both");
    }
    ByteString body =
        file != null
            ? PublishedBytes.read(file)
            : Flags.bytes("--content", Objects.requireNonNullElse(content, ""), hex);
    Entry entry = Flags.parsed("it is too large:", body, bytes -> new Entry(chainId, ids, bytes));
    ids.forEach(id -> PublishedBytes.refuseSecrets(id.utf8()));
    PublishedBytes.refuseSecrets(body.utf8());
    return entry;
  }
}
