// Server solves the MPS or LP model in the body of a request, within a deadline:
//
//	go run ./examples/server &
//	curl --data-binary @examples/models/bakery.mps http://127.0.0.1:8080/solve
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"net/http"
	"time"

	"github.com/dikin-lp/dikin/handle"
)

func main() {
	address := flag.String("listen", "127.0.0.1:8080", "the address to listen on")
	deadline := flag.Duration("deadline", 10*time.Second, "the time that one solve may take")
	flag.Parse()
	http.Handle("POST /solve", solver{deadline: *deadline, megabytes: 8})
	server := http.Server{Addr: *address, ReadTimeout: time.Minute}
	log.Fatal(server.ListenAndServe())
}

// A solver gives each request a handle of its own, so they are solved side by side.
type solver struct {
	deadline  time.Duration
	megabytes int64 // that a model may take, packed or unpacked
}

type reply struct {
	Status    string             `json:"status,omitempty"`
	Error     string             `json:"error,omitempty"`
	Objective *float64           `json:"objective,omitempty"`
	Values    map[string]float64 `json:"values,omitempty"`
}

func (s solver) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	code, answer := s.solve(request.Context(), http.MaxBytesReader(w, request.Body, s.megabytes<<20))
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(code)
	if err := json.NewEncoder(w).Encode(answer); err != nil {
		log.Print(err)
	}
}

func (s solver) solve(ctx context.Context, body io.Reader) (code int, answer reply) {
	h := handle.New()
	if err := errors.Join(
		h.SetOptions("Threads = 1", "Memory Limit = 512", fmt.Sprint("File Size Limit = ", s.megabytes)),
		h.ReadModel(ctx, body, "model"),
	); err != nil {
		return codeOfReading(err), reply{Error: err.Error()}
	}

	// The request's context also ends the solve if the client goes away.
	ctx, cancel := context.WithTimeout(ctx, s.deadline)
	defer cancel()
	r, err := h.Solve(ctx)
	if err != nil {
		return codeOf(err), reply{Status: r.Status.String(), Error: err.Error()}
	}
	p, values := h.Problem(), make(map[string]float64)
	for j, v := range r.X {
		values[p.ColName(j)] = v
	}
	return http.StatusOK, reply{Status: r.Status.String(), Objective: &r.Objective, Values: values}
}

func codeOfReading(err error) int {
	_, tooLong := errors.AsType[*http.MaxBytesError](err)
	switch {
	case tooLong, errors.Is(err, handle.ErrFileLimit):
		return http.StatusRequestEntityTooLarge
	case errors.Is(err, context.Canceled):
		return http.StatusServiceUnavailable
	default:
		return http.StatusBadRequest
	}
}

func codeOf(err error) int {
	switch {
	case errors.Is(err, handle.ErrInfeasible), errors.Is(err, handle.ErrUnbounded):
		return http.StatusUnprocessableEntity
	case errors.Is(err, handle.ErrTimeLimit), errors.Is(err, handle.ErrInterrupted), errors.Is(err, handle.ErrMemoryLimit):
		return http.StatusServiceUnavailable
	default:
		return http.StatusInternalServerError
	}
}
