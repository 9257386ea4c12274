package pegminer.extras.tools.contracts;

import java.io.IOException;
import java.util.stream.Collectors;
import pegminer.console.input.Flags;
import pegminer.console.output.Fields;
import pegminer.extras.tools.common.PendingOption;
import pegminer.extras.wasm.Abi;
import pegminer.extras.wasm.CallOutcome;
import pegminer.extras.wasm.Contract;
import pegminer.extras.wasm.ContractReplay;
import pegminer.factom.Hash;
import pegminer.text.SafeText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.node.JsonNodeFactory;

/** The commands that report on a contract's chain. */
final class ContractReads {
  private ContractReads() {}

  @Command(
      name = "show",
      description = "Replay a contract's calls, and print its ABI and the hash of its state.")
  static final class Show extends ReplayingCommand {
    @Mixin PendingOption pending = new PendingOption();
    private int calls;
    private int failed;

    @Override
    void runOnChain() throws IOException {
      ContractReplay replay = start(pending);
      replay.finish(
          step -> {
            calls++;
            failed += step.outcome() instanceof CallOutcome.Failed ? 1 : 0;
          });
      Contract state = replay.contract();
      print(
          new Fields()
              .put("abi", json ? state.abi().toJson() : signatures(state.abi()))
              .put("calls", calls)
              .put("failed_calls", failed)
              .put("ignored_entries", replay.junkEntries())
              .put("gas", replay.gas())
              .put("state_hash", state.stateHash()));
    }

    private static String signatures(Abi abi) {
      return abi.functions().entrySet().stream()
          .map(function -> function.getKey() + function.getValue())
          .collect(Collectors.joining("; "));
    }
  }

  @Command(
      name = "history",
      description = "List a contract's calls and their results, oldest first.")
  static final class History extends ReplayingCommand {
    @Mixin PendingOption pending = new PendingOption();

    @Override
    void runOnChain() throws IOException {
      // Not a table, which would hold every result until the end.
      start(pending)
          .finish(
              step -> {
                if (json) {
                  print(fields(step));
                } else {
                  println(SafeText.of(line(step)));
                }
              });
    }

    private static String line(ContractReplay.Step step) {
      return step.entryHash()
          + "  "
          + step.call().function()
          + step.call().arguments().stream()
              .map(SafeText::json)
              .collect(Collectors.joining(", ", "(", ")  "))
          + switch (step.outcome()) {
            case CallOutcome.Returned returned -> SafeText.json(returned.value());
            case CallOutcome.Failed failure -> "failed: " + failure.reason();
          };
    }
  }

  @Command(
      name = "result",
      description = "Print the result of the call with this entry hash. It fails if the call did.")
  static final class Result extends ReplayingCommand {
    @Parameters(index = "1", paramLabel = "HASH", description = "The call's entry hash.")
    String entry = "";

    @Mixin PendingOption pending = new PendingOption();

    @Override
    void runOnChain() throws IOException {
      Hash hash = Flags.hash("HASH", entry);
      ContractReplay.Step step =
          start(pending)
              .runTo(hash)
              .orElseThrow(
                  () -> new IOException("the contract has no call " + hash + pending.hint()));
      print(fields(step));
      if (step.outcome() instanceof CallOutcome.Failed) {
        throw new IOException("the call failed");
      }
    }
  }

  private static Fields fields(ContractReplay.Step step) {
    Fields fields =
        new Fields()
            .put("entry_hash", step.entryHash())
            .put("function", step.call().function())
            .put("arguments", JsonNodeFactory.instance.arrayNode().addAll(step.call().arguments()))
            .put("gas", step.outcome().gas());
    return switch (step.outcome()) {
      case CallOutcome.Returned returned -> fields.put("result", returned.value());
      case CallOutcome.Failed failure -> fields.put("failure", failure.reason());
    };
  }
}
