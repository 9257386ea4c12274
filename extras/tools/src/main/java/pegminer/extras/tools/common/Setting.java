package pegminer.extras.tools.common;

import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Certificates;
import pegminer.console.input.Flags;
import pegminer.console.input.InputFile;
import pegminer.console.input.Invocation;
import pegminer.console.input.Secret;
import pegminer.console.input.Urls;
import pegminer.console.input.UsageException;
import pegminer.factom.rpc.Endpoint;

/**
 * A flag whose default comes from the environment: {@code --node} from {@code FACTOM_TOOLS_NODE}.
 */
public record Setting(String flag, @Nullable String given) {
  public Optional<String> in(Invocation host) {
    return Optional.ofNullable(given)
        .or(
            () ->
                Optional.ofNullable(host.environment().get(variable()))
                    .filter(text -> !text.isBlank()));
  }

  /** The server at this URL, or at {@code usual}. A bare host and port get the usual path. */
  public Endpoint endpoint(String usual, @Nullable Path certificate, Invocation host) {
    Endpoint endpoint =
        Endpoint.at(
            Flags.parsed(
                flag,
                in(host).orElse(usual),
                text -> Urls.apiUrl(text, usual.substring(usual.lastIndexOf('/')))));
    return certificate == null
        ? endpoint
        : endpoint.trusting(Certificates.read(new InputFile(certificate), flag + "-cert"));
  }

  public Optional<String> secret(Invocation host) {
    return in(host).map(written -> secret(flag, written, host));
  }

  /**
   * From a file or env:NAME. What is written may be the secret itself, so no refusal repeats it.
   */
  public static String secret(String flag, String written, Invocation host) {
    if (!Secret.isReference(written) && !new File(written).exists()) {
      throw new UsageException(flag + " must be a file or env:NAME, and there is no such file");
    }
    return host.secret(flag, written).reveal();
  }

  String variable() {
    return "FACTOM_TOOLS" + flag.substring(1).replace('-', '_').toUpperCase(Locale.ROOT);
  }
}
