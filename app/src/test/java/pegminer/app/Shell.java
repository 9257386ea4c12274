package pegminer.app;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pegminer.miner.Tools;

/** Bash in a home of its own, with a {@code pegminer} that runs the classes under test. */
public final class Shell implements AutoCloseable {
  public final Map<String, String> environment = new HashMap<>();
  private final Path home;
  private final List<Process> started = new ArrayList<>();

  /** Only {@code hosts}, in the form of /etc/hosts, and localhost can be looked up. */
  public Shell(Path home, String hosts) throws IOException {
    this.home = home;
    setHosts(hosts);
    ManualPage.writeLauncher(home);
    environment.putAll(
        Map.of(
            "HOME",
            home.toString(),
            "PATH",
            home + ":" + System.getenv("PATH") + ":/usr/sbin",
            "JDK_JAVA_OPTIONS",
            "-Djdk.net.hosts.file=" + home.resolve("hosts")));
  }

  public void setHosts(String hosts) throws IOException {
    Files.writeString(home.resolve("hosts"), "127.0.0.1 localhost\n" + hosts);
  }

  public Process start(String script) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Tools.require("bash"), "-euc", script)
            .directory(home.toFile())
            .redirectError(ProcessBuilder.Redirect.appendTo(home.resolve("log").toFile()));
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("PEGMINER_.*|LXRBITSIZE|(?i:.*_proxy)"));
    builder.environment().putAll(environment);
    started.add(builder.start());
    return started.getLast();
  }

  /** Its standard output, and then all that has been logged. */
  public String run(String script) throws IOException {
    return start(script).inputReader(StandardCharsets.UTF_8).readAllAsString() + log();
  }

  public String awaitLine(Process process, String pattern) throws IOException {
    return Tools.awaitLine(process, pattern, home.resolve("log"));
  }

  public String log() throws IOException {
    return Files.readString(home.resolve("log"));
  }

  @Override
  public void close() {
    for (Process process : started) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }
}
