package pegminer.app.cli.reports;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import okio.ByteString;
import org.jspecify.annotations.Nullable;
import pegminer.app.network.Endpoints;
import pegminer.app.report.RecordValidation;
import pegminer.app.report.Reports;
import pegminer.app.report.StoredRecord;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Tables;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.console.output.FormatOptions;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.grader.Network;
import pegminer.grader.ProofOfWork;
import pegminer.grader.RawRecord;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.round.RecordOutcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decode",
    description =
        "Read a price record, a staking record or a batch, and say why it is valid or not.")
final class DecodeCommand extends ReportCommand {
  @Mixin FormatOptions format = new FormatOptions();

  @Parameters(paramLabel = "ENTRY", description = "An entry hash, or the entry's bytes in hex.")
  String text = "";

  @Option(
      names = "--height",
      paramLabel = "N",
      description = "The block to judge it in. Default: the one that it is in, or else names.")
  @Nullable Integer height;

  @Override
  void report(Reports reports, Settings settings) throws IOException {
    Optional<Entry> given =
        text.matches("\\p{XDigit}{64}") ? Optional.empty() : Optional.of(parse(text));
    Hash hash = given.map(Entry::hash).orElseGet(() -> Hash.parse(text));
    Optional<Reports.Found> found = reports.entry(hash.toString());
    Entry entry = given.isPresent() ? given.get() : fetch(hash, found, settings);
    Fields fields = new Fields().put("entry_hash", entry.hash()).put("chain_id", entry.chainId());
    Network network = settings.network.rules();
    if (entry.chainId().equals(network.stakingChain())) {
      StakeFields.describe(
          entry, network, Optional.ofNullable(height), StakeFields.find(hash, settings), fields);
      fields.print(format, host());
      return;
    }
    if (entry.chainId().equals(network.transactionChain())) {
      boolean onNode = height != null && given.isEmpty();
      Optional<Instant> time =
          onNode
              ? BatchFields.timeIn(
                  Objects.requireNonNull(height),
                  entry,
                  Endpoints.firstThatAnswers(settings, "decode"))
              : Optional.empty();
      BatchFields.describe(entry, network, Optional.ofNullable(height), time, fields);
      fields.print(format, host());
      return;
    }
    Optional<Integer> at =
        Optional.ofNullable(height).or(() -> found.map(f -> f.block().rules().height()));
    describeRecord(
        entry,
        RecordValidation.of(entry, at, network, reports::previousWinnersAt),
        settings,
        fields);
    found.ifPresent(f -> fields.put("outcome", RecordOutcome.explain(entry.hash(), f.block())));
    fields.print(format, host());
  }

  private void describeRecord(
      Entry entry, RecordValidation validation, Settings settings, Fields fields) {
    List<String> unchecked = new ArrayList<>(validation.unchecked());
    Optional<Boolean> proven =
        validation.refusal().isEmpty() ? claimHolds(entry, settings) : Optional.empty();
    if (validation.refusal().isEmpty() && proven.isEmpty()) {
      unchecked.add("the proof of work, since the table is not built");
    }
    String sound =
        proven.orElse(true)
            ? "it meets every rule that was checked"
            : "it is well-formed, but its claimed difficulty is false, so it is never graded";
    fields
        .put("kind", "price record")
        .put("valid", validation.refusal().isEmpty())
        .put("why", validation.refusal().orElse(sound))
        .put("proof_of_work", proven)
        .put("unchecked", unchecked.isEmpty() ? Optional.empty() : String.join("; ", unchecked))
        .put("ext_ids", entry.extIds().stream().map(ByteString::hex).toList());
    validation
        .opr()
        .ifPresent(
            opr -> {
              fields.put("height", opr.height());
              RecordCommand.describe(opr, validation.version(), fields);
            });
  }

  /** Empty rather than start a build of minutes. */
  private Optional<Boolean> claimHolds(Entry entry, Settings settings) {
    TableSpec spec = settings.network.table();
    if (Tables.isMissing(spec, settings)) {
      return Optional.empty();
    }
    return RecordValidation.claimHolds(
        entry, new ProofOfWork(new LxrHash(Tables.open(spec, settings, host()))));
  }

  private static Entry fetch(Hash hash, Optional<Reports.Found> found, Settings settings)
      throws IOException {
    Optional<StoredRecord> stored = found.flatMap(Reports.Found::stored);
    if (stored.isPresent()) {
      RawRecord raw = stored.get().record().raw();
      return new Entry(settings.network.rules().recordChain(), raw.extIds(), raw.content());
    }
    return Endpoints.entry(hash, settings, "decoding an entry that is not stored");
  }

  private static Entry parse(String hex) {
    if (!hex.matches("\\p{XDigit}+") || hex.length() % 2 == 1) {
      throw new UsageException("give an entry hash of 64 hex digits, or the entry's bytes in hex");
    }
    try {
      return Entry.decode(ByteString.decodeHex(hex));
    } catch (IllegalArgumentException e) {
      throw new UsageException("those bytes are not an entry: " + e.getMessage());
    }
  }
}
