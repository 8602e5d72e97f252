package io.beltmix.link.modbus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The file of a register map, which a person may edit and which may grow. For one thread at a time. */
public final class MapFile {
    private final Path path;
    private volatile RegisterMap map = RegisterMap.EMPTY;
    private @Nullable FileTime read;

    private MapFile(Path path) {
        this.path = path.toAbsolutePath();
    }

    /** Reads the file if there is one, and writes nothing. */
    public static MapFile at(Path path) throws IOException {
        MapFile file = new MapFile(path);
        file.read();
        return file;
    }

    public Path path() {
        return path;
    }

    /** The last map that was read or written without a fault. Any thread may ask. */
    public RegisterMap map() {
        return map;
    }

    /** Takes up edits, and adds what is new. A register is served only once it is in the file. */
    public void update(Map<String, List<String>> measured) throws IOException {
        boolean exists = read();
        RegisterMap grown = map.grownFor(measured);
        if (!exists || !grown.equals(map)) {
            write(grown);
            map = grown;
        }
    }

    private boolean read() throws IOException {
        if (!Files.exists(path)) {
            return false;
        }
        FileTime saved = Files.getLastModifiedTime(path);
        if (!saved.equals(read)) {
            map = MapFormat.read(path);
            read = saved;
        }
        return true;
    }

    private void write(RegisterMap grown) throws IOException {
        Path target = Files.exists(path) ? path.toRealPath() : path;
        Files.createDirectories(target.resolveSibling("."));
        Path draft = target.resolveSibling(target.getFileName() + "." + UUID.randomUUID());
        try {
            Files.writeString(draft, MapFormat.text(grown), StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
