package pegminer.console.input;

import java.io.BufferedReader;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import pegminer.text.SafeText;

/** What any command takes from the process around it. */
public interface Invocation {
  PrintWriter out();

  PrintWriter err();

  /** Present where a person can be asked a question. */
  Optional<BufferedReader> keyboard();

  Map<String, String> environment();

  Path home();

  /** For dates. It jumps when it is set, and over a suspend. */
  InstantSource wallClock();

  /** For deadlines and durations. It never jumps, so its instants are not dates. */
  InstantSource elapsedClock();

  /** Writes a line for the user on standard error, as {@link SafeText}. */
  default void tell(String message) {
    err().println(SafeText.of(message));
  }

  default void warn(String warning) {
    tell("warning: " + warning);
  }

  /** On the command line, a key file needs no {@code file:} before it. */
  default Secret secret(String flag, String text) {
    if (SafeText.holdsSecretKey(text)) {
      warn(
          "other users and the shell's history can read a command line; give the key as a file or env:NAME");
    }
    boolean isFile =
        !Secret.isReference(text) && (new File(text).isFile() || !text.matches("[EF][sAC]\\w+"));
    return new Secret(
        flag,
        isFile ? "file:" + text : text,
        environment(),
        path -> new InputFile(Flags.path(path, home())));
  }
}
