package pegminer.app.cli.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.app.blockfile.BlockFile;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.network.ChainReader;
import pegminer.app.network.Endpoints;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.app.storage.Tables;
import pegminer.app.text.JsonLines;
import pegminer.console.input.UsageException;
import pegminer.grader.BlockStore;
import pegminer.grader.GradedBlock;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.ProofOfWork;
import pegminer.grader.staking.StakingBlock;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "grade", description = "Grade blocks from files, or one from the node.")
final class GradeCommand extends BaseCommand {

  @Option(names = "--json", description = "Print one JSON object for each block.")
  boolean json;

  @Option(
      names = "--file",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Block files, at main network heights.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--height", paramLabel = "N", description = "A block that the node has saved.")
  @Nullable Integer height;

  @Option(
      names = "--staking",
      description =
          "The files hold staking records. Whether their stakers are eligible is not asked.")
  boolean staking;

  @Override
  protected void run() throws IOException {
    if (files.isEmpty() == (height == null)) {
      throw new UsageException("grade takes either --file FILE... or --height N");
    }
    if (staking && height != null) {
      throw new UsageException(
          "--staking goes with --file; `pegminer stakes --block N` shows a block of the chain");
    }
    Settings settings = loadSettings();
    if (staking) {
      gradeStakingFiles();
    } else if (height == null) {
      gradeFiles(settings);
    } else {
      gradeFromNode(settings, height);
    }
  }

  private void gradeStakingFiles() {
    List<StakingBlock> blocks =
        files.stream()
            .map(BlockFile::readStaking)
            .map(file -> StakingBlock.grade(file.stakingRules(), file.entries()))
            .toList();
    blocks.forEach(
        block -> println(json ? JsonLines.of(GradeLine.of(block)) : StakingOutput.table(block)));
  }

  private void gradeFiles(Settings settings) {
    TableSpec spec = options.standaloneTable(settings);
    List<BlockFile> blocks = files.stream().map(BlockFile::read).toList();
    for (BlockFile block : blocks) {
      int bits = block.tableBits().orElse(spec.bits());
      if (bits != spec.bits()) {
        throw new UsageException(
            block.path() + " was mined on another table; pass --table-bits " + bits);
      }
    }
    Grader grader = new Grader(new ProofOfWork(new LxrHash(Tables.open(spec, settings, host()))));
    blocks.forEach(block -> print(grader.grade(block.rules(), block.entries())));
  }

  private void gradeFromNode(Settings settings, int wanted) throws IOException {
    Endpoints.requireNode(settings, "grade --height");
    Network network = settings.network.rules();
    if (wanted < network.firstHeight()) {
      throw new UsageException(
          "--height must be at least %s on %s; a private network may need network.activate_all = true"
              .formatted(network.firstHeight(), network.name()));
    }
    // Beside a running miner it only reads, and grades in memory whatever is not stored.
    Optional<Stores> claimed = Stores.tryToClaim(settings, "grade");
    try (Stores _ = claimed.orElse(null);
        BlockStore store =
            claimed.map(Stores::openBlocks).orElseGet(() -> Stores.blocksToRead(settings))) {
      ChainReader chain = new ChainReader(settings, host(), store);
      if (wanted > chain.savedHeight()) {
        throw new IOException(
            "block " + wanted + " is not saved yet; the node's newest is " + chain.savedHeight());
      }
      print(chain.grade(grader -> grader.grade(wanted)));
    }
  }

  private void print(GradedBlock block) {
    println(json ? JsonLines.of(GradeLine.of(block)) : GradeOutput.table(block));
  }
}
