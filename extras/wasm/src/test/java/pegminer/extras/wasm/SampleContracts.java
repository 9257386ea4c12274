package pegminer.extras.wasm;

import static pegminer.extras.support.Samples.json;

import com.dylibso.chicory.wabt.Wat2Wasm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import okio.ByteString;

/** Contracts in WebAssembly's text format. */
public final class SampleContracts {
  public static final String COUNTER_ABI =
      "{\"add\": {\"args\": [\"number\"], \"returns\": \"number\"}}";

  /** As Emscripten lays one out, with each kind of argument, and each way to misbehave. */
  static final Publication IN_C =
      new Publication(
          compile(
              """
    (module
      (import "env" "memory" (memory 256 256))
      (import "env" "table" (table 0 0 funcref))
      (import "env" "__memory_base" (global $base i32))
      (import "env" "abortStackOverflow" (func $overflow (param i32)))
      (data (global.get $base) "alive")
      (func (export "greet") (result i32) (global.get $base))
      (func (export "echo") (export "whole") (export "truth") (param i32) (result i32) (local.get 0))
      (func (export "single") (param f32) (result f32) (local.get 0))
      (func (export "double") (param f64) (result f64) (local.get 0))
      (func (export "load") (export "hidden") (param i32) (result i32) (i32.load (local.get 0)))
      (func (export "spin") (i32.store (i32.const 0) (i32.const 7)) (loop (br 0)))
      (func (export "fill") (loop (memory.fill (i32.const 8) (i32.const 1) (i32.const 16000000)) (br 0)))
      (func (export "endless") (result i32) (memory.fill (i32.const 8) (i32.const 1) (i32.const 70000)) (i32.const 8))
      (func $recurse (export "recurse") (param i32)
        (if (local.get 0) (then (call $recurse (i32.sub (local.get 0) (i32.const 1))))))
      (func (export "overflow") (call $overflow (i32.const 0))))
    """),
          abi(
              "greet() string",
              "echo(string) string",
              "whole(number) number",
              "truth(boolean) boolean",
              "single(number) number",
              "double(number) number",
              "load(number) number",
              "spin() void",
              "fill() void",
              "endless() string",
              "recurse(number) void",
              "overflow() void"));

  /**
   * With AssemblyScript's allocator in outline. {@code held} is the references that are not
   * released.
   */
  static final Publication IN_ASSEMBLYSCRIPT =
      new Publication(
          compile(
              """
    (module
      (memory 1)
      (global $next (mut i32) (i32.const 16))
      (global $held (mut i32) (i32.const 0))
      (func (export "__alloc") (param $size i32) (param i32) (result i32)
        (i32.store (global.get $next) (local.get $size))
        (i32.add (global.get $next) (i32.const 4))
        (global.set $next (i32.add (global.get $next) (i32.add (local.get $size) (i32.const 4)))))
      (func $retain (export "__retain") (param i32) (result i32)
        (global.set $held (i32.add (global.get $held) (i32.const 1))) (local.get 0))
      (func (export "__release") (param i32) (global.set $held (i32.sub (global.get $held) (i32.const 1))))
      (func (export "second") (param i32 i32) (result i32) (call $retain (local.get 1)))
      (func (export "held") (result i32) (global.get $held))
      (func (export "grow") (result i32)
        (loop (br_if 0 (i32.ne (memory.grow (i32.const 1)) (i32.const -1)))) (memory.size)))
    """),
          abi("second(string,string) string", "held() number", "grow() number"));

  private SampleContracts() {}

  public static Publication counter() throws IOException {
    return new Publication(
        compile(Files.readString(Path.of("../examples/counter.wat"))), Abi.read(json(COUNTER_ABI)));
  }

  public static ByteString compile(String text) {
    return ByteString.of(Wat2Wasm.parse(text));
  }

  /** From the likes of "add(number,number) number". */
  static Abi abi(String... signatures) {
    Map<String, Abi.Signature> functions = new LinkedHashMap<>();
    for (String signature : signatures) {
      List<String> words = List.of(signature.split("\\W+"));
      List<Abi.Type> types =
          words.stream()
              .skip(1)
              .map(word -> Abi.Type.valueOf(word.toUpperCase(Locale.ROOT)))
              .toList();
      functions.put(
          words.getFirst(), new Abi.Signature(types.subList(0, types.size() - 1), types.getLast()));
    }
    return new Abi(functions);
  }

  static ContractCall call(String function, String arguments) {
    return new ContractCall(function, json("[" + arguments + "]").valueStream().toList());
  }
}
