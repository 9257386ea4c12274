package pegminer.extras.tools.objects;

import picocli.CommandLine.Parameters;

/** An object on the command line. */
final class ObjectName {
  @Parameters(index = "0", paramLabel = "DATABASE", description = "Its name.")
  String database = "";

  @Parameters(index = "1", paramLabel = "ID", description = "The object's id.")
  String id = "";

  @Override
  public String toString() {
    return "object " + id + " of " + database;
  }
}
