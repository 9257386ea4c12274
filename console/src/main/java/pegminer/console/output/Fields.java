package pegminer.console.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pegminer.console.input.Invocation;
import pegminer.text.SafeText;

/** Named values about one thing: lines for people, one JSON object, or one CSV row. */
public final class Fields {
  private final Map<String, Object> values = new LinkedHashMap<>();

  /** A value is what a {@link Sheet} takes, or a list or map of such. */
  public Fields put(String name, Object value) {
    values.put(name, value);
    return this;
  }

  public void print(boolean json, Invocation host) {
    FormatOptions format = new FormatOptions();
    format.json = json;
    print(format, host);
  }

  public void print(FormatOptions format, Invocation host) {
    Map<String, Object> cells = format.json ? values : flat();
    if (format.isForPeople()) {
      int width = cells.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
      cells.forEach(
          (name, value) ->
              host.out()
                  .println(
                      name.replace('_', ' ')
                          + " ".repeat(width - name.length())
                          + SafeText.of(Sheet.text(value).orElse("-"))));
    } else {
      Sheet sheet = format.sheet(host, List.copyOf(cells.keySet()));
      sheet.add(List.copyOf(cells.values()));
      sheet.finish();
    }
  }

  private Map<String, Object> flat() {
    Map<String, Object> flat = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> flat.put(name + "." + key, item));
          } else {
            flat.put(name, value);
          }
        });
    return flat;
  }
}
