package pegminer.app;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import pegminer.miner.Tools;

/** Headless Chromium, which can reach nothing but loopback. */
public final class Browser {
  private Browser() {}

  /** The page's HTML once its scripts have run. */
  public static String render(URI page, Path scratch) throws IOException, InterruptedException {
    return Tools.run(
        "",
        Tools.require("chromium"),
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--user-data-dir=" + scratch.resolve("chromium"),
        "--virtual-time-budget=1000",
        "--dump-dom",
        page.toString());
  }
}
