package pegminer.extras.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import pegminer.extras.identity.SampleIdentity;
import pegminer.extras.support.TestNetwork;
import pegminer.extras.wasm.SampleContracts;

class ContractCommandsTest {
  @TempDir Path folder;
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private final ToolShell shell = new ToolShell(network);

  @Test
  void aCallIsWrittenOnlyIfItChangesTheState() throws IOException {
    String contract =
        publish(SampleContracts.counter().code(), SampleContracts.COUNTER_ABI).field("chain_id");
    String call = "contract call " + contract + " add ? --yes --json";
    String first = shell.run(call, 5).field("entry_hash");
    assertThat(shell.run(call, -7).field("result")).isEqualTo("-2");
    assertThat(shell.run(call, 0).field("credits")).isEqualTo("0");
    shell.run(call, 1.5).failed(2, "whole number");
    shell.run(call, "five").failed(2, "must be a number");
    shell.run("contract call ? add --yes", contract).failed(2, "takes 1 argument");
    shell.run("contract call ? sub 1 --yes", contract).failed(2, "functions are add");
    assertThat(network.spent()).isEqualTo(11 + 2);
    network.save();

    assertThat(shell.run("contract simulate ? add 3 --json", contract).field("result"))
        .isEqualTo("1");
    assertThat(shell.run("contract result ? ? --json", contract, first).field("result"))
        .isEqualTo("5");
    assertThat(shell.run("contract history ?", contract).out())
        .startsWith(first + "  add(5)  5")
        .hasLineCount(2);
    assertThat(shell.run("contract show ?", contract).out())
        .contains("add(number) number")
        .containsPattern("calls +2");
    shell.run("contract show ? --replay-gas 11", contract).failed(1, "raise --replay-gas");
  }

  @Test
  void aCallThatLoopsIsNotPaidFor() throws IOException {
    String contract =
        publish(
                SampleContracts.compile("(module (func (export \"f\") (loop (br 0))))"),
                "{'f': {'args': [], 'returns': 'void'}}")
            .field("chain_id");
    shell.run("contract call ? f --yes", contract).failed(1, "out of gas");
    assertThat(network.spent()).isEqualTo(11);
  }

  @Test
  void aContractThatCouldNotBeCalledIsNotPublished() throws IOException {
    publish(SampleContracts.counter().code(), "{'sum': {'args': [], 'returns': 'number'}}")
        .failed(2, "exports no function sum");
    publish(SampleContracts.counter().code(), "{'add': {'args': ['int']}}").failed(2, "a type is");
    publish(SampleContracts.counter().code(), "{'add': {'args': ['string'], 'returns': 'number'}}")
        .failed(2, "needs a memory");
    publish(ByteString.encodeUtf8("(module)"), SampleContracts.COUNTER_ABI)
        .failed(2, "not a WebAssembly binary");
    publish(SampleContracts.counter().code().substring(0, 30), SampleContracts.COUNTER_ABI)
        .failed(2, "cut short");
    for (Charset text : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
      publish(
              ByteString.encodeString("4" + SampleIdentity.secrets().firstKey().secret(), text),
              SampleContracts.COUNTER_ABI)
          .failed(2, "secret key");
    }
    publish(ByteString.of(new byte[20_000]), SampleContracts.COUNTER_ABI).failed(2, "10 KiB");
    assertThat(network.spent()).isZero();
  }

  private ToolShell.Result publish(ByteString code, String abi) throws IOException {
    return shell.run(
        "contract publish ? --abi ? --yes --json",
        Files.write(folder.resolve("c.wasm"), code.toByteArray()),
        abi);
  }
}
