package model_test

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dikin-lp/dikin/model"
)

func TestStorageSortsSumsAndDropsZeros(t *testing.T) {
	s := model.Storage{Scheme: "Coordinate", Rows: 3, Cols: 3, Row: []int{2, 0, 2, 1, 1, 0}, Col: []int{0, 0, 0, 2, 2, 2}}
	got, err := s.Matrix([]float64{1, 2, 3, 4, -4, 5})
	want := model.Matrix{Rows: 3, Cols: 3, Start: []int{0, 2, 2, 3}, Index: []int32{0, 2, 0}, Value: []float64{2, 4, 5}}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
	if a, err := (model.Storage{Scheme: "dense", Cols: 2}).Matrix(nil); err != nil || len(a.Start) != 3 {
		t.Errorf("a matrix without rows is %v, %v", a, err)
	}
}

func TestStorageNamesTheCulprit(t *testing.T) {
	two := []int{0, 1}
	for culprit, s := range map[string]model.Storage{
		`"diagonal"`:                    {Scheme: "diagonal"},
		"-1 rows":                       {Scheme: "dense", Rows: -1},
		"want Rows × Cols = 4":          {Scheme: "dense_by_columns", Rows: 2, Cols: 2},
		"Col has length 0":              {Scheme: "coordinate", Rows: 2, Cols: 2, Row: two},
		"Row[0] is 0, which is outside": {Scheme: "coordinate", Rows: 2, Cols: 2, Row: two, Col: two, OneBased: true},
		"Col[1] is 1, which is outside": {Scheme: "coordinate", Rows: 2, Cols: 1, Row: two, Col: two},
		"length of Start is 2":          {Scheme: "sparse_by_rows", Rows: 2, Cols: 2, Col: two, Start: two},
		"run from 0 to 1":               {Scheme: "sparse_by_rows", Rows: 1, Cols: 2, Col: two, Start: two},
		"9 of Start[1]":                 {Scheme: "sparse_by_columns", Rows: 2, Cols: 2, Row: two, Start: []int{0, 9, 2}},
		"values[1] is NaN":              {Scheme: "dense", Rows: 1, Cols: 2},
	} {
		if _, err := s.Matrix([]float64{1, math.NaN()}); err == nil || !strings.Contains(err.Error(), culprit) {
			t.Errorf("the error %v does not say %s", err, culprit)
		}
	}
}
