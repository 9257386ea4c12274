package pegminer.text;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Makes text from users, nodes and the chain fit for a terminal. */
public final class SafeText {
  /** Characters that can move or hide what is shown, and halves of surrogate pairs. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

  /** Even a mistyped or cut secret key gives most of the key away. */
  private static final Pattern SECRET_KEY =
      Pattern.compile("(?<![0-9A-Za-z])([EF]s|sk[1-4])[1-4][0-9A-Za-z]{29,}");

  private static final Pattern URL_LOGIN = Pattern.compile("://[^/\\s]*@");

  private SafeText() {}

  /** One line, with no secret key, no login in a URL and nothing that a terminal would act on. */
  public static String of(String text) {
    String masked =
        URL_LOGIN
            .matcher(SECRET_KEY.matcher(text).replaceAll("$1(secret)"))
            .replaceAll("://(secret)@");
    return UNPRINTABLE.matcher(masked).replaceAll("?");
  }

  public static boolean holdsSecretKey(String text) {
    return SECRET_KEY.matcher(text).find();
  }

  /** One line of JSON, with every character that a terminal would act on escaped. */
  public static String json(JsonNode json) {
    return UNPRINTABLE
        .matcher(json.toString())
        .replaceAll(
            found ->
                found
                    .group()
                    .chars()
                    .mapToObj("\\\\u%04x"::formatted)
                    .collect(Collectors.joining()));
  }
}
