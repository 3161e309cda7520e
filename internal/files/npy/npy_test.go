package npy

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func withDictionary(dictionary string) string {
	return Magic + "\x01\x00" + string([]byte{byte(len(dictionary)), 0}) + dictionary
}

func TestEveryTypeIsDecoded(t *testing.T) {
	for _, c := range []struct {
		code, raw string
		want      float64
	}{
		{"|b1", "\x01", 1}, {"|u1", "\xfe", 254}, {"|i1", "\xfe", -2},
		{"<u2", "\xfe\xff", 65534}, {">i2", "\xff\xfe", -2},
		{"<u4", "\xfe\xff\xff\xff", 1<<32 - 2}, {"<i4", "\xfe\xff\xff\xff", -2},
		{">u8", "\x80\x00\x00\x00\x00\x00\x00\x00", 1 << 63}, {"<i8", "\xfe\xff\xff\xff\xff\xff\xff\xff", -2},
		{"<f2", "\x00\xc1", -2.5}, {"<f2", "\x01\x00", 0x1p-24}, {"<f2", "\xff\x7b", 65504}, {"<f2", "\x00\xfc", math.Inf(-1)},
		{">f4", "\x3f\xc0\x00\x00", 1.5}, {"<f8", "\x00\x00\x00\x00\x00\x00\xf8\xbf", -1.5},
	} {
		dataType, err := parseType(c.code)
		require.NoError(t, err)
		const count = 10_000 // more than a block
		written := Header{Type: dataType, Shape: []int{count / 2, 2}, Fortran: true}
		assert.Zero(t, len(written.Encode())%64)
		file := bytes.NewReader(append(written.Encode(), strings.Repeat(c.raw, count)...))
		header, err := ReadHeader(file)
		require.NoError(t, err)
		assert.Equal(t, written, header)
		read := 0
		require.NoError(t, Each(file, header, func(first int, values []float64) error {
			assert.Equal(t, read, first)
			assert.Equal(t, c.want, values[len(values)-1], c.code)
			read += len(values)
			return nil
		}))
		assert.Equal(t, count, read)
	}
}

func TestHeadersOfOtherWriters(t *testing.T) {
	const dictionary = `{"shape":(3L,),"fortran_order":False,"descr":"<i4"}`
	for _, file := range []string{withDictionary(dictionary), Magic + "\x03\x00" + string([]byte{byte(len(dictionary)), 0, 0, 0}) + dictionary} {
		header, err := ReadHeader(strings.NewReader(file))
		require.NoError(t, err)
		assert.Equal(t, Header{Type: Type{Kind: Signed, Size: 4}, Shape: []int{3}}, header)
	}
}

func TestBadHeaders(t *testing.T) {
	of := func(dataType, shape string) string {
		return withDictionary("{'descr': " + dataType + ", 'fortran_order': False, 'shape': " + shape + "}")
	}
	for file, want := range map[string]string{
		"a,b,c\n1,2,3\n":                            "not a .npy file",
		Magic + "\x02\x00\xff\xff\xff\xff":          "damaged",
		of("'<f4'", "(2, 2)")[:30]:                  "damaged",
		of("[('a', '<f4')]", "(2,)"):                "records",
		of("'|O'", "(2,)"):                          "not a kind of real number",
		of("'<f4'", "(-2, 2)"):                      "damaged",
		of("'<f4'", "(2000000000, 0, 2000000000,)"): "more than any memory",
	} {
		_, err := ReadHeader(strings.NewReader(file))
		assert.ErrorContains(t, err, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(append(Header{Type: Type{Kind: Float, Size: 2}, Shape: []int{1, 2}}.Encode(), 1, 2, 3, 4))
	f.Fuzz(func(t *testing.T, content []byte) {
		file := bytes.NewReader(content)
		header, err := ReadHeader(file)
		if err != nil {
			return
		}
		isWhole := header.Bytes() <= int64(file.Len())
		err = Each(file, header, func(int, []float64) error { return nil })
		require.Equal(t, isWhole, err == nil)
	})
}
