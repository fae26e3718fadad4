package main

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/mps"
)

var families = map[string]func(rng *rand.Rand, rows int) *model.Problem{
	"multicommodity": lpgen.Multicommodity,
	"staircase":      lpgen.Staircase,
	"cover":          lpgen.SetCover,
	"regression":     lpgen.Regression,
}

// generate writes a model for each request, such as "staircase:1000". The seed is always the same.
func generate(folder string, requests []string) error {
	for _, request := range requests {
		name, size, _ := strings.Cut(request, ":")
		rows, err := strconv.Atoi(size)
		if families[name] == nil || err != nil || rows < 1 {
			return fmt.Errorf("%q is not FAMILY:ROWS, with a family of %v", request, slices.Sorted(maps.Keys(families)))
		}
		var text bytes.Buffer
		if err := mps.Write(&text, families[name](rand.New(rand.NewPCG(1, 1)), rows), mps.WriteConfig{}); err != nil {
			return err
		}
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("%s-%d.mps", name, rows)), text.Bytes(), 0o666); err != nil {
			return err
		}
	}
	return nil
}

// findModels replaces each folder by the MPS files in it. The paths that it returns are absolute,
// so that no solver takes one for a flag.
func findModels(paths []string) (models []string, err error) {
	for _, path := range paths {
		if path, err = filepath.Abs(path); err != nil {
			return nil, err
		}
		info, err := os.Stat(path)
		if err != nil {
			return nil, err
		}
		if !info.IsDir() {
			models = append(models, path)
			continue
		}
		entries, err := os.ReadDir(path)
		if err != nil {
			return nil, err
		}
		for _, e := range entries {
			if _, ok := cutExtension(e.Name()); ok && !e.IsDir() {
				models = append(models, filepath.Join(path, e.Name()))
			}
		}
	}
	if len(models) == 0 {
		return nil, errors.New("found no MPS file")
	}
	return models, nil
}

func cutExtension(file string) (name string, isMPS bool) {
	for _, extension := range []string{".mps", ".mps.gz", ".mps.bz2"} {
		if end := len(file) - len(extension); end > 0 && strings.EqualFold(file[end:], extension) {
			return file[:end], true
		}
	}
	return file, false
}

func modelName(path string) string {
	name, _ := cutExtension(filepath.Base(path))
	return textio.Printable(name)
}
