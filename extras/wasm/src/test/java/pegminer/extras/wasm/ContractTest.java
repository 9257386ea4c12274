package pegminer.extras.wasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pegminer.extras.support.Samples.json;
import static pegminer.extras.wasm.SampleContracts.call;

import java.io.IOException;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;

class ContractTest {
  private final Contract inC = new Contract(SampleContracts.IN_C);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    greet   | ""         | 'alive'
    echo    | 'é😀'      | 'é😀'
    whole   | -1.9       | -1
    whole   | 4294967297 | 1
    whole   | ""         | 0
    truth   | true       | true
    truth   | false      | false
    single  | 101.1      | 101.0999984741211
    double  | 10.01      | 10.01
    recurse | 999        | null
    """)
  void valuesPassAsInJavaScriptAndChangeNoState(String function, String arguments, String result) {
    Hash before = inC.stateHash();
    assertThat((Object) returned(inC, function, arguments)).isEqualTo(json(result));
    assertThat(inC.stateHash()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    spin     | ""       | out of gas
    fill     | ""       | out of gas
    recurse  | 1000     | 1,000 deep
    overflow | ""       | stack overflowed
    endless  | ""       | 64 KiB
    load     | 16777213 | out of bounds
    hidden   | 0        | no such function
    whole    | '1'      | do not fit (number) number
    whole    | 1, 2     | do not fit
    """)
  void aCallThatFailsLeavesTheContractUsable(String function, String arguments, String reason) {
    assertThat(inC.apply(call(function, arguments)))
        .isInstanceOfSatisfying(
            CallOutcome.Failed.class, failed -> assertThat(failed.reason()).contains(reason));
    assertThat(returned(inC, "whole", "5").intValue()).isEqualTo(5);
  }

  @Test
  void whatAFailedCallHadChangedStaysButNotBeyondACopy() {
    Contract copy = inC.copy();
    assertThat(copy.apply(call("spin", "")).gas()).isEqualTo(5_000_000);
    assertThat(returned(copy.copy(), "load", "0").intValue()).isEqualTo(7);
    assertThat(returned(inC, "load", "0").intValue()).isZero();
  }

  @Test
  void gasHasItsFixedPrices() throws IOException {
    assertThat(new Contract(SampleContracts.counter()).apply(call("add", "1")).gas())
        .as("five instructions and the end")
        .isEqualTo(6);
    Contract priced =
        contract(
            "(memory 1) (func (export \"f\") (local i32 i32) "
                + "(block ".repeat(32)
                + "(memory.fill (i32.const 0) (i32.const 0) (i32.const 160)) (br 31)"
                + ")".repeat(32)
                + ")");
    assertThat(priced.apply(call("f", "")).gas()).isEqualTo(2 + 32 + (4 + 10) + (1 + 2) + 2);
  }

  @Test
  void aProductThatWrapsToZeroIsFalse() {
    Contract contract =
        contract(
            "(func (export \"f\") (if (i32.mul (i32.const 65536) (i32.const 65536)) (then unreachable)))");
    assertThat(returned(contract, "f", "").isNull()).isTrue();
  }

  @Test
  void assemblyScriptsStringsAreAllocatedAndReleased() {
    Contract contract = new Contract(SampleContracts.IN_ASSEMBLYSCRIPT);
    assertThat(returned(contract, "second", "'one', 'twö😀'").stringValue()).isEqualTo("twö😀");
    assertThat(returned(contract, "held", "").intValue()).isZero();
  }

  @Test
  void memoryStopsGrowingAtSixteenMebibytes() {
    Contract contract = new Contract(SampleContracts.IN_ASSEMBLYSCRIPT);
    assertThat(returned(contract, "grow", "").intValue()).isEqualTo(256);
    assertThat(contract.copy().stateHash()).isEqualTo(contract.stateHash());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    (import "wasi_snapshot_preview1" "fd_write" (func))                         | nothing on the host
    (import "env" "_getInteger" (func))                                         | nothing on the host
    (import "env" "memory" (memory 257))                                        | cannot start
    (memory 257)                                                                | 16 MiB
    (table 10001 funcref)                                                       | 10,000 entries
    (func $f (loop (br 0))) (start $f)                                          | out of gas
    (table 1 funcref) (func (drop (table.grow 0 (ref.null func) (i32.const 1)))) | which contracts may not
    (func (result i32 i32) (i32.const 1) (i32.const 2))                         | after WebAssembly 1.0
    """)
  void codeThatCouldEscapeItsLimitsIsRefused(String fields, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> contract(fields))
        .withMessageContaining(reason);
  }

  /** Each claims 2^31 - 9 of something: parameters, a name's bytes, elements, data, and locals. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "01070160f7ffffff07",
        "020601f7ffffff07",
        "070601f7ffffff07",
        "090a010041000bf7ffffff07",
        "0b0a010041000bf7ffffff07",
        "0a0a010801f7ffffff077f0b"
      })
  void aFalseCountAllocatesNothing(String section) {
    assertThatThrownBy(
            () -> DeclaredSizes.check(ByteString.decodeHex("0061736d01000000" + section)))
        .isInstanceOf(RuntimeException.class);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ContractCode.parse(ByteString.decodeHex("0061736d01000000" + section)));
  }

  @Test
  void saysWhereAnAbiDoesNotFitItsCode() {
    assertThat(inC.abiFaults()).isEmpty();
    assertThat(
            new Contract(
                    new Publication(
                        SampleContracts.IN_C.code(),
                        SampleContracts.abi(
                            "none() void", "echo() string", "spin() number", "greet() void")))
                .abiFaults())
        .hasSize(4);
  }

  private static Contract contract(String fields) {
    return new Contract(
        new Publication(
            SampleContracts.compile("(module " + fields + ")"), SampleContracts.abi("f() void")));
  }

  private static JsonNode returned(Contract contract, String function, String arguments) {
    CallOutcome outcome = contract.apply(call(function, arguments));
    assertThat(outcome).isInstanceOf(CallOutcome.Returned.class);
    return ((CallOutcome.Returned) outcome).value();
  }
}
