package io.tacit.formats.matlab;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Reads the variables of a saved workspace, in the format of MATLAB 5 to 7. */
public final class MatFiles {
    /** Stands for what no case needs: objects, sparse matrices and arrays of structs. */
    private static final Value OTHER = new Value.Struct(Map.of());

    private final ScriptLimits limits = new ScriptLimits(ScriptLimits.MOST_CELLS);

    private MatFiles() {}

    public static boolean recognises(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 40), StandardCharsets.ISO_8859_1);
        return start.matches("(?s)MATLAB \\d\\.\\d MAT-file.*");
    }

    /** The unpacker reads a compressed variable to its end, within whatever limit the caller keeps. */
    public static Script.Workspace read(byte[] bytes, Function<InputStream, byte[]> unpacker) {
        if (bytes["MATLAB ".length()] != '5') {
            throw new MatlabException(
                    "this .mat file is in the HDF5 format of version 7.3; save it again with the option -v7");
        }
        byte[] checked = MatLayout.unpacked(bytes, unpacker);
        Map<String, Value> variables = new LinkedHashMap<>();
        MatFiles converter = new MatFiles();
        try (MatFile file = Mat5.newReader(Sources.wrap(checked))
                .setBufferAllocator(new HeapBuffers())
                .disableSubsystemProcessing()
                .readMat()) {
            file.getEntries().forEach(entry -> variables.put(entry.getName(), converter.convert(entry.getValue())));
        } catch (MatlabException tooLarge) {
            throw tooLarge;
        } catch (IOException | RuntimeException damaged) {
            throw MatLayout.damaged();
        }
        return new Script.Workspace(variables, List.of());
    }

    private Value convert(Array array) {
        if (array instanceof Struct struct && struct.getNumElements() == 1) {
            Value.Struct converted = Value.Struct.empty();
            struct.getFieldNames().forEach(name -> converted.fields().put(name, convert(struct.get(name))));
            return converted;
        }
        if (array.getNumElements() == 0) {
            return new Matrix(0, 0);
        }
        if (array instanceof Char text) {
            limits.spend(text.getNumElements());
            return text.getNumRows() == 1
                    ? new Value.Text(text.getString())
                    : cells(text.getNumRows(), 1, (row, unused) -> new Value.Text(text.getRow(row)));
        }
        if (array instanceof Cell cell) {
            return cells(cell.getNumRows(), cell.getNumCols(), (row, column) -> convert(cell.get(row, column)));
        }
        if (!(array instanceof us.hebi.matlab.mat.types.Matrix numbers)
                || numbers instanceof Sparse
                || numbers.getNumDimensions() != 2) {
            return OTHER;
        }
        Matrix matrix = limits.matrix(numbers.getNumRows(), numbers.getNumCols());
        for (int index = 0; index < matrix.size(); index++) {
            // PYPOWER and pandapower save real tables in a complex type. A figure that is not real is no number here.
            boolean real = !numbers.isComplex() || numbers.getImaginaryDouble(index) == 0;
            matrix.set(index % matrix.rows(), index / matrix.rows(), real ? numbers.getDouble(index) : Double.NaN);
        }
        return matrix;
    }

    private static Value cells(int rows, int columns, BiFunction<Integer, Integer, Value> cell) {
        return new Value.Cells(IntStream.range(0, rows)
                .mapToObj(row -> IntStream.range(0, columns)
                        .mapToObj(column -> cell.apply(row, column))
                        .toList())
                .toList());
    }

    /** By default the library takes large buffers outside the heap, and frees them through internals of the JDK. */
    private static final class HeapBuffers implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}
