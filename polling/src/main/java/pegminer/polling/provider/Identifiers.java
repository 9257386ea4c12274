package pegminer.polling.provider;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;

/** The tables of identifiers.properties. */
final class Identifiers {
  private static final Properties TABLES = load();
  private static final Map<String, String> CURRENCIES = table("currencies");
  private static final Map<String, String> METALS = table("metals");

  private Identifiers() {}

  static boolean isCurrency(String asset) {
    return CURRENCIES.containsKey(asset);
  }

  static boolean isMetal(String asset) {
    return METALS.containsKey(asset);
  }

  /** Ticker to identifier; empty if there is no such table. */
  static Map<String, String> table(String name) {
    Map<String, String> table = new LinkedHashMap<>();
    for (String word : TABLES.getProperty(name, "").split("\\s+", -1)) {
      if (word.startsWith("@")) {
        table.putAll(table(word.substring(1)));
      } else if (!word.isEmpty()) {
        String[] tickerAndId = word.split(":", 2);
        table.put(tickerAndId[0], tickerAndId[tickerAndId.length - 1]);
      }
    }
    return table;
  }

  private static Properties load() {
    try (InputStream in = Identifiers.class.getResourceAsStream("identifiers.properties")) {
      Properties tables = new Properties();
      tables.load(in);
      return tables;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
