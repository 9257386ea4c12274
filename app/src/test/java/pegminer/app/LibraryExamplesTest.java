package pegminer.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryExamplesTest {
  @ParameterizedTest
  @ValueSource(strings = {"lxrhash", "factom", "grader"})
  void theDocsExampleCompiles(String library, @TempDir Path folder) throws IOException {
    Matcher example =
        Pattern.compile("(?s)## " + library + "\n.*?```java\n(.*?)```")
            .matcher(Files.readString(Path.of("../docs/libraries.md")));
    assertThat(example.find()).isTrue();
    assertThat(example.group(1))
        .doesNotContainPattern("pegminer\\.(app|miner|devnet|polling|grader\\.sqlite)");
    Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertThat(status).as(errors.toString(UTF_8)).isZero();
  }
}
