package pegminer.extras.tools.contracts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.console.spending.PaidWriter;
import pegminer.console.spending.PublishedBytes;
import pegminer.extras.tools.common.JsonArgument;
import pegminer.extras.tools.common.PayerOptions;
import pegminer.extras.tools.common.PendingOption;
import pegminer.extras.wasm.Abi;
import pegminer.extras.wasm.CallOutcome;
import pegminer.extras.wasm.Contract;
import pegminer.extras.wasm.ContractCall;
import pegminer.extras.wasm.ContractReplay;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.text.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** The commands that make a new call, after those on the chain. */
final class ContractCalls {
  private ContractCalls() {}

  record Trial(ContractCall call, CallOutcome.Returned outcome, boolean changesState) {
    Fields fields() {
      return new Fields()
          .put("result", outcome.value())
          .put("gas", outcome.gas())
          .put("changes_state", changesState);
    }
  }

  abstract static class Calling extends ReplayingCommand {
    @Parameters(index = "1", paramLabel = "FUNCTION", description = "One that its ABI names.")
    String function = "";

    @Parameters(
        index = "2..*",
        paramLabel = "ARGUMENT",
        description =
            "A number, true or false, or text, as the ABI says. Put -- before text that starts with a dash.")
    List<String> arguments = new ArrayList<>();

    /** It throws if the call fails. */
    final Trial simulate(PendingOption pending) throws IOException {
      ContractReplay replay = start(pending);
      ContractCall call = call(replay.contract());
      replay.finish(_ -> {});
      Contract state = replay.contract();
      Hash before = state.stateHash();
      return switch (state.apply(call)) {
        case CallOutcome.Returned returned ->
            new Trial(call, returned, !state.stateHash().equals(before));
        case CallOutcome.Failed failure ->
            throw new IOException("the call fails, and nothing was spent: " + failure.reason());
      };
    }

    private ContractCall call(Contract target) {
      Map<String, Abi.Signature> functions = target.abi().functions();
      Abi.Signature signature = functions.get(function);
      if (signature == null) {
        throw new UsageException(
            "the contract's functions are " + String.join(", ", functions.keySet()));
      }
      List<Abi.Type> types = signature.arguments();
      if (arguments.size() != types.size()) {
        throw new UsageException(
            function + " takes " + Figures.count(types.size(), "argument") + ": " + signature);
      }
      ContractCall call =
          new ContractCall(
              function,
              IntStream.range(0, types.size())
                  .mapToObj(i -> argument("argument " + (i + 1), arguments.get(i), types.get(i)))
                  .toList());
      target
          .argumentFault(call)
          .ifPresent(
              fault -> {
                throw new UsageException(fault);
              });
      return call;
    }

    private static JsonNode argument(String name, String written, Abi.Type type) {
      if (type == Abi.Type.STRING) {
        return JsonNodeFactory.instance.stringNode(written);
      }
      if (!written.matches(
          type == Abi.Type.BOOLEAN ? "true|false" : "-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?")) {
        throw new UsageException(
            name
                + " must be "
                + (type == Abi.Type.BOOLEAN ? "true or false" : "a number, as in -12.5"));
      }
      return JsonArgument.parse(name, written);
    }
  }

  @Command(
      name = "simulate",
      description = "Print what a call would return now. It writes nothing.")
  static final class Simulate extends Calling {
    @Mixin PendingOption pending = new PendingOption();

    @Override
    void runOnChain() throws IOException {
      print(simulate(pending).fields());
    }
  }

  @Command(
      name = "call",
      description = "Simulate a call, and pay to write it if it changes the contract's state.")
  static final class Write extends Calling {
    @Mixin PayerOptions payer = new PayerOptions();

    @Override
    void runOnChain() throws IOException, InterruptedException {
      arguments.forEach(PublishedBytes::refuseSecrets);
      PaidWriter writer = payer.writer(nodes.client(host()), host());
      Trial trial = simulate(PendingOption.always());
      if (!trial.changesState()) {
        host().tell("the call changes nothing, so it is not written");
        print(payer.withCost(trial.fields().put("entry_hash", Optional.empty()), 0));
        return;
      }
      Entry entry = Flags.parsed("the call is too large:", chainId(), trial.call()::toEntry);
      int credits = writer.write("calling " + function, List.of(), List.of(entry));
      print(
          payer.withCost(
              trial.fields().put("entry_hash", payer.unlessDryRun(entry.hash())), credits));
    }
  }
}
