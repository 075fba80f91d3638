package io.tacit.release;

import io.tacit.Internal;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AnnotationsAttribute;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.ClassFile;

/** Reduces compiled classes to what users are offered: public and protected declarations that are not internal. */
final class Signatures {
    private static final int VISIBLE = AccessFlag.PUBLIC | AccessFlag.PROTECTED;
    private static final Set<String> KEPT_ATTRIBUTES = Set.of("Signature", "InnerClasses", "Exceptions");

    private Signatures() {}

    static void write(Path classes, Path jar) throws IOException {
        Map<String, ClassFile> all = read(classes);
        List<ClassFile> offered =
                all.values().stream().filter(type -> isOffered(type, all)).toList();
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (ClassFile type : offered) {
                strip(type);
                zip.putNextEntry(new ZipEntry(type.getName().replace('.', '/') + ".class"));
                type.write(new DataOutputStream(zip));
            }
        }
    }

    private static Map<String, ClassFile> read(Path classes) throws IOException {
        Map<String, ClassFile> all = new TreeMap<>();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file :
                    files.filter(it -> it.toString().endsWith(".class")).toList()) {
                ClassFile type = new ClassFile(new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file))));
                all.put(type.getName(), type);
            }
        }
        return all;
    }

    private static boolean isOffered(ClassFile type, Map<String, ClassFile> all) {
        String name = type.getName();
        if ((type.getAccessFlags() & AccessFlag.PUBLIC) == 0 || isInternal(type.getAttributes())) {
            return false;
        }
        if (name.contains("$")) {
            return isOffered(all.get(name.substring(0, name.lastIndexOf('$'))), all);
        }
        ClassFile itsPackage = all.get(name.substring(0, name.lastIndexOf('.')) + ".package-info");
        return itsPackage == null || !isInternal(itsPackage.getAttributes());
    }

    private static boolean isInternal(List<AttributeInfo> attributes) {
        return attributes.stream()
                .anyMatch(attribute -> attribute instanceof AnnotationsAttribute annotations
                        && annotations.getAnnotation(Internal.class.getName()) != null);
    }

    /** An abstract method counts even if it is internal, since users' own implementations must have it. */
    private static void strip(ClassFile type) {
        type.getFields()
                .removeIf(field -> (field.getAccessFlags() & VISIBLE) == 0 || isInternal(field.getAttributes()));
        type.getMethods()
                .removeIf(method -> (method.getAccessFlags() & VISIBLE) == 0
                        || (isInternal(method.getAttributes())
                                && (method.getAccessFlags() & AccessFlag.ABSTRACT) == 0));
        type.getFields().forEach(field -> strip(field.getAttributes()));
        type.getMethods().forEach(method -> strip(method.getAttributes()));
        strip(type.getAttributes());
        type.compact();
    }

    private static void strip(List<AttributeInfo> attributes) {
        attributes.removeIf(attribute -> !KEPT_ATTRIBUTES.contains(attribute.getName()));
    }
}
