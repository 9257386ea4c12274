package pegminer.console.released;

import static java.util.stream.Collectors.joining;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Lists what a program that is written against a class can rely on. */
public final class JavaApi {
  private JavaApi() {}

  /** Every package that the module of {@code member} exports to everyone. */
  public static void listModuleOf(Class<?> member, Listing listing) throws Exception {
    Path location = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    ModuleReference found = ModuleFinder.of(location).findAll().iterator().next();
    ModuleDescriptor module = found.descriptor();
    List<String> exported =
        module.exports().stream()
            .filter(exports -> !exports.isQualified())
            .map(ModuleDescriptor.Exports::source)
            .toList();
    exported.forEach(name -> listing.add("module " + module.name() + " exports " + name));
    module.requires().stream()
        .filter(
            needed -> needed.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
        .forEach(needed -> listing.add("module " + module.name() + " brings " + needed.name()));
    try (ModuleReader files = found.open()) {
      for (String file : files.list().filter(name -> name.matches("[^-]*\\.class")).toList()) {
        Class<?> type =
            Class.forName(
                file.replace(".class", "").replace('/', '.'), false, member.getClassLoader());
        if (exported.contains(type.getPackageName())) {
          list(type, listing);
        }
      }
    }
  }

  public static void list(Class<?> type, Listing listing) {
    if (!isVisible(type)) {
      return;
    }
    String name = type.getName();
    listing.add(name + typeParameters(type.getTypeParameters()) + " is " + kind(type));
    supertypes(type).forEach(supertype -> listing.add(name + " extends " + supertype.getName()));
    Stream.of(type.getDeclaredConstructors())
        .filter(JavaApi::isVisible)
        .forEach(
            constructor ->
                listing.add(name + " " + modifiers(constructor) + signature("new", constructor)));
    methods(type).forEach(method -> listing.add(name + " " + describe(method)));
    Stream.of(type.getFields()).forEach(field -> listing.add(name + " " + describe(field)));
    if (type.isSealed() && !type.isEnum()) {
      // One line, since a switch over them breaks when there is one more.
      listing.add(name + " permits " + names(type.getPermittedSubclasses()).sorted().toList());
    } else if (!Modifier.isFinal(type.getModifiers()) && !type.isEnum()) {
      // Likewise, since an implementation breaks when there is one more.
      listing.add(
          name
              + " can be implemented by defining "
              + methods(type)
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(JavaApi::describe)
                  .sorted()
                  .toList());
    }
  }

  private static String kind(Class<?> type) {
    if (type.isRecord()) {
      return "a record of " + Stream.of(type.getRecordComponents()).map(c -> c.getName()).toList();
    }
    return type.isEnum() ? "an enum" : type.isInterface() ? "an interface" : "a class";
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.<Class<?>>concat(Stream.of(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(supertype -> Objects.nonNull(supertype) && supertype != Object.class)
        .flatMap(
            supertype ->
                Stream.concat(
                    Stream.<Class<?>>of(supertype).filter(JavaApi::isVisible),
                    supertypes(supertype)));
  }

  /** Inherited ones too, but for the JDK's. */
  private static Stream<Method> methods(Class<?> type) {
    return Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
        .distinct()
        .filter(method -> isVisible(method) && method.getDeclaringClass().getClassLoader() != null);
  }

  private static String describe(Method method) {
    return modifiers(method)
        + method.getGenericReturnType().getTypeName()
        + " "
        + signature(method.getName(), method);
  }

  private static String describe(Field field) {
    return modifiers(field) + field.getGenericType().getTypeName() + " " + field.getName();
  }

  private static String signature(String name, Executable member) {
    String thrown = names(member.getGenericExceptionTypes()).sorted().collect(joining(", "));
    return typeParameters(member.getTypeParameters())
        + name
        + names(member.getGenericParameterTypes())
            .collect(joining(", ", "(", member.isVarArgs() ? "...)" : ")"))
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String typeParameters(TypeVariable<?>[] variables) {
    return Stream.of(variables)
        .map(variable -> "<" + variable + " " + names(variable.getBounds()).toList() + ">")
        .collect(joining());
  }

  private static String modifiers(Member member) {
    String words =
        Modifier.toString(member.getModifiers() & (Modifier.STATIC | Modifier.PROTECTED));
    return words.isEmpty() ? "" : words + " ";
  }

  private static Stream<String> names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName);
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return isVisible(member.getModifiers()) && !member.isSynthetic();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
