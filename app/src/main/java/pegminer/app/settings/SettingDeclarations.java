package pegminer.app.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import pegminer.console.input.Flags;
import pegminer.console.input.InputFile;
import pegminer.console.input.Secret;

/** Declares and reads settings that all reload, or that all need a restart. */
record SettingDeclarations(Layers layers, boolean reload, Path home) {
  /** The parser refuses a value with an {@link IllegalArgumentException} such as "must be ...". */
  <T> Optional<T> one(String key, Function<String, T> parser) {
    return layers.read(key, reload, value -> parser.apply(value.text()));
  }

  <T> T one(String key, Function<String, T> parser, Object fallback) {
    return one(key, parser).orElseGet(() -> parser.apply(layers.fallBack(key, fallback).text()));
  }

  <T> Optional<List<T>> list(String key, Function<String, T> parser) {
    return layers.read(key, reload, value -> value.items().stream().map(parser).toList());
  }

  <T> List<T> list(String key, Function<String, T> parser, String fallback) {
    return list(key, parser)
        .orElseGet(() -> layers.fallBack(key, fallback).items().stream().map(parser).toList());
  }

  boolean flag(String key, boolean fallback) {
    return one(key, Parsers::bool, fallback);
  }

  /** Empty for the empty text too. */
  Optional<String> text(String key) {
    return one(key, text -> text).filter(text -> !text.isEmpty());
  }

  Path folder(String key, String fallback) {
    return one(key, text -> Flags.path(text, home), fallback);
  }

  Optional<InputFile> file(String key) {
    return one(key, this::fileAt);
  }

  Optional<Secret> secret(String key) {
    return secret(key, text -> text);
  }

  /** {@code check} sees only a secret that is written out, not one that is referred to. */
  Optional<Secret> secret(String key, UnaryOperator<String> check) {
    layers.markSecret(key);
    return one(
            key,
            text ->
                Optional.of(text)
                    .filter(written -> !written.isEmpty())
                    .map(written -> secretIn(key, written, check)))
        .flatMap(secret -> secret);
  }

  List<Secret> secrets(String key, UnaryOperator<String> check) {
    layers.markSecret(key);
    return list(key, text -> secretIn(key, text, check), "");
  }

  private Secret secretIn(String key, String text, UnaryOperator<String> check) {
    return new Secret(
        key,
        Secret.isReference(text) ? text : check.apply(text),
        layers.environment(),
        this::fileAt);
  }

  private InputFile fileAt(String text) {
    return new InputFile(Flags.path(text, home), layers.configFile());
  }
}
