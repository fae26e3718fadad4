package main

import (
	"compress/gzip"
	"context"
	"encoding/json"
	"math"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
)

const furniture = `maximize 20 chairs + 50 tables
subject to
 wood: 5 chairs + 10 tables <= 400
 hours: 3 chairs + tables <= 200
bounds
 tables <= 30
end`

var patient = solver{deadline: time.Minute, megabytes: 1}

func post(ctx context.Context, t *testing.T, s solver, model string) (code int, answer reply) {
	t.Helper()
	w := httptest.NewRecorder()
	s.ServeHTTP(w, httptest.NewRequestWithContext(ctx, http.MethodPost, "/solve", strings.NewReader(model)))
	if err := json.Unmarshal(w.Body.Bytes(), &answer); err != nil {
		t.Fatal(err)
	}
	return w.Code, answer
}

func TestOptimumComesWithItsValues(t *testing.T) {
	code, answer := post(t.Context(), t, patient, furniture)
	if code != http.StatusOK || math.Abs(*answer.Objective-1900) > 1e-4 || math.Abs(answer.Values["chairs"]-20) > 1e-4 {
		t.Errorf("got %d and %+v", code, answer)
	}
}

func TestEachFailureHasItsCode(t *testing.T) {
	gone, cancel := context.WithCancel(t.Context())
	cancel()
	long := strings.Repeat("\\ a comment\n", 200000) + furniture
	var packed strings.Builder
	packer := gzip.NewWriter(&packed)
	if _, err := packer.Write([]byte(long)); err != nil || packer.Close() != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		ctx    context.Context
		solver solver
		model  string
		code   int
		status string
	}{
		{t.Context(), patient, strings.Replace(furniture, "400", "-1", 1), http.StatusUnprocessableEntity, "infeasible"},
		{t.Context(), patient, strings.ReplaceAll(furniture, "<=", ">="), http.StatusUnprocessableEntity, "unbounded"},
		{t.Context(), patient, "a shopping list", http.StatusBadRequest, ""},
		{t.Context(), patient, long, http.StatusRequestEntityTooLarge, ""},
		{t.Context(), patient, packed.String(), http.StatusRequestEntityTooLarge, ""},
		{t.Context(), solver{megabytes: 1}, furniture, http.StatusServiceUnavailable, "time-limit"},
		{gone, patient, furniture, http.StatusServiceUnavailable, ""},
	} {
		if code, answer := post(c.ctx, t, c.solver, c.model); code != c.code || answer.Status != c.status || answer.Error == "" {
			t.Errorf("got %d and %+v, want %d and %q", code, answer, c.code, c.status)
		}
	}
}
