package pegminer.app.cli.reports;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pegminer.app.cli.common.Fields;
import pegminer.app.cli.common.FormatOptions;
import pegminer.app.report.Performance;
import pegminer.app.report.Reports;
import pegminer.app.settings.Flags;
import pegminer.app.settings.Settings;
import pegminer.app.wiring.Host;
import pegminer.app.wiring.Keys;
import pegminer.factom.FactoidAddress;
import pegminer.miner.text.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "rewards",
    description = "Total what an address has won in the stored blocks, by our own grading.")
final class RewardsCommand extends ReportCommand {
  @Mixin FormatOptions format = new FormatOptions();
  @Mixin RangeOptions range = new RangeOptions();

  @Parameters(paramLabel = "ADDRESS", arity = "0..1", description = "Default: our payout address.")
  @Nullable String address;

  RewardsCommand(Host host) {
    super(host);
  }

  @Override
  void report(Reports reports, Settings settings) throws IOException {
    FactoidAddress winner =
        address == null
            ? Keys.payoutAddress(settings)
            : Flags.parsed("ADDRESS is", address, FactoidAddress::parse);
    Reports.Range heights = range.in(reports);
    Performance won = reports.winnings(winner, heights);
    new Fields()
        .put("address", winner)
        .put("won", won.won())
        .put("reward", format.isForPeople() ? Figures.peg(won.reward()) : won.reward())
        .put(
            "heights",
            reports.coverage(heights).stream()
                .map(
                    r ->
                        format.isJson()
                            ? Map.of("start", r.from(), "end", r.to())
                            : r.from() + "-" + r.to())
                .toList())
        .print(format, host);
    host.err().println(coverage(reports, heights));
  }
}
