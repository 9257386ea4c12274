package pegminer.console.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import pegminer.factom.TestData;
import tools.jackson.databind.JsonNode;

/** One part of the public interface, as facts of one line each. A release may only add lines. */
public final class Listing {
  private static final Path RELEASED = TestData.path("released");
  private static final Path CURRENT = Path.of("target/released");

  private final SortedSet<String> facts = new TreeSet<>();

  public void add(String fact) {
    facts.add(fact);
  }

  /** Every key at any depth, as in {@code bench .best[].nonce}. */
  public void addKeys(String subject, JsonNode json) {
    addKeysUnder(subject + " ", json);
  }

  /**
   * Our own metrics in a Prometheus scrape, and the JVM's that the manual names. Labels keep their
   * values, but for those that depend on the settings.
   */
  public void addMetrics(String subject, String scrape) {
    for (String line : scrape.lines().toList()) {
      if (line.matches(
          "# TYPE (pegminer_\\w+|jvm_memory_used_bytes|jvm_threads_live_threads|process_files_open_files) .*")) {
        add(subject + " " + line.substring("# TYPE ".length()));
      } else if (line.startsWith("pegminer_") && line.contains("{")) {
        String series = line.substring(0, line.lastIndexOf('}') + 1);
        add(subject + " " + series.replaceAll("(node|source|thread|worker)=\"[^\"]*\"", "$1"));
      }
    }
  }

  public List<String> facts() {
    return List.copyOf(facts);
  }

  /** Also writes today's listing, to be copied over the released one at the next release. */
  public void assertKeepsAllOf(String file) throws IOException {
    Files.write(Files.createDirectories(CURRENT).resolve(file), facts);
    assertKeeps(released(file));
  }

  public static List<String> released(String file) throws IOException {
    return Files.readAllLines(RELEASED.resolve(file));
  }

  public void assertKeeps(List<String> released) {
    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(fact -> !holds(fact)))
        .as("released, and now gone or changed")
        .isEmpty();
  }

  /** A command may come to require less than it did, but nothing new. */
  private boolean holds(String released) {
    String[] parts = released.split("(?<= requires )", 2);
    return facts.contains(released)
        || (parts.length == 2
            && facts.stream()
                .filter(fact -> fact.startsWith(parts[0]))
                .anyMatch(
                    fact -> items(parts[1]).containsAll(items(fact.substring(parts[0].length())))));
  }

  private static List<String> items(String list) {
    return Stream.of(list.replaceAll("[\\[\\]]", "").split(", ", -1))
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private void addKeysUnder(String path, JsonNode json) {
    if (json.isArray()) {
      json.forEach(element -> addKeysUnder(path + "[]", element));
    }
    json.forEachEntry(
        (key, value) -> {
          add(path + "." + key);
          addKeysUnder(path + "." + key, value);
        });
  }
}
