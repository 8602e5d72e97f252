package io.beltmix.benchmarks.compatibility;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** What the build's own files say that it makes. */
final class Modules {
    private static final Path ROOT = Path.of("..");

    private Modules() {}

    /** Each module's Maven coordinates, and the path and main class of each jar that can be run. */
    static List<String> facts() {
        List<String> facts = new ArrayList<>(List.of("artifact " + coordinates(ROOT)));
        for (String module : read(ROOT, "normalize-space(/project/modules)").split(" ")) {
            Path folder = ROOT.resolve(module);
            if (module.equals("benchmarks")) {
                continue;
            }
            facts.add("artifact " + coordinates(folder));
            String main = read(folder, "/project/build//manifest/mainClass");
            if (!main.isEmpty()) {
                facts.add("program " + module + "/target/" + read(folder, "/project/build/finalName") + ".jar " + main);
            }
        }
        return facts;
    }

    /** Within the build, a class comes from its module's {@code target/classes} or from the jar beside that. */
    static String coordinatesOf(Class<?> type) {
        try {
            Path place = Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
            return coordinates(place.getParent().getParent());
        } catch (URISyntaxException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static String coordinates(Path module) {
        String group = read(module, "/project/groupId");
        return (group.isEmpty() ? read(module, "/project/parent/groupId") : group) + ":"
                + read(module, "/project/artifactId");
    }

    private static String read(Path module, String path) {
        try {
            Document pom = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(module.resolve("pom.xml").toFile());
            return XPathFactory.newDefaultInstance().newXPath().evaluate(path, pom);
        } catch (IOException | ParserConfigurationException | SAXException | XPathExpressionException failure) {
            throw new IllegalStateException(module + " is no module of this build. Run Maven with -am.", failure);
        }
    }
}
