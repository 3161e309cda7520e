package load

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/table"
)

// truth is the matrix that a program was asked to save.
type truth struct {
	L []string
	M [][]float64
}

func unpackWriters(t *testing.T) map[string][]byte {
	packed, err := os.ReadFile("../../../../shared/files/writers.tar.gz")
	if err != nil {
		t.Skip("the shared files are absent")
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	require.NoError(t, err)
	files := map[string][]byte{}
	for archive := tar.NewReader(unpacked); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return files
		}
		require.NoError(t, err)
		files[path.Clean(header.Name)], err = io.ReadAll(archive)
		require.NoError(t, err)
	}
}

// differs says how a dataset departs from the truth, or nothing.
func (want truth) differs(d *input.Dataset, hasLabels bool) string {
	if len(d.Labels) != len(want.L) || d.Points != nil {
		return fmt.Sprint(d.Description, " of ", d.Labels)
	}
	got, items := offDiagonal(d), table.Counting(0, len(want.L))
	for i, label := range want.L {
		// pandas may itself write the name 1.0 as 1, 1.00 or 1,0.
		isSame := func(name string) bool {
			return name == label || strings.Contains(label, ".") && (name == label+"0" || name+".0" == label || strings.ReplaceAll(name, ",", ".") == label)
		}
		if hasLabels {
			items[i] = slices.IndexFunc(d.Labels, isSame)
		}
		if items[i] < 0 {
			return fmt.Sprint("the labels ", d.Labels)
		}
	}
	for i := range want.M {
		for j, weight := range want.M[i] {
			if i != j && math.Abs(got[items[i]][items[j]]-weight) > 1e-9 {
				return fmt.Sprint("the weights of ", d.Description)
			}
		}
	}
	return ""
}

func TestWhatOtherProgramsSaveIsReadRightOrRefused(t *testing.T) {
	t.Parallel()
	files := unpackWriters(t)
	// These writers' files are refused on purpose, or have no place for some of the labels.
	mayBeRefused := []string{"adjdata", "cyto", "gml", "graphml", "pajek", "html", "stack_json", "pd_repr", "-space@", "f3-float@r_csv2"}
	for line := range strings.Lines(string(files["status.tsv"])) {
		name, before, _ := strings.Cut(strings.TrimSpace(line), "\t")
		key, writer, isFile := strings.Cut(name, "@")
		if !isFile {
			continue
		}
		var want truth
		require.NoError(t, json.Unmarshal(files["truth/"+key+".json"], &want))
		d, err := Read(bytes.NewReader(files["files/"+name]), input.Options{})
		if err != nil {
			isExcused := slices.ContainsFunc(mayBeRefused, func(part string) bool { return strings.Contains(name, part) })
			assert.True(t, isExcused && before != "right", "%s (%s): %v", name, before, err)
			continue
		}
		hasLabels := !strings.Contains(writer, "NOL") && writer != "npy.npy" && writer != "npz.npz"
		assert.Empty(t, want.differs(d, hasLabels), "%s (%s): %v", name, before, d.Notes)
	}
}
