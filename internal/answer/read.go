package answer

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

type jsonAnswer struct {
	Status        string
	Objective     *float64
	Columns, Rows []jsonEntry
}

type jsonEntry struct {
	Name, State      string
	Value, Dual, Ray *float64
}

// ReadJSON reads the status, the objective, the columns and the rows of an
// answer. A number that is left out becomes NaN. The file may be packed, and is
// refused beyond maxBytes, for which 0 is the default.
func ReadJSON(r io.Reader, name string, maxBytes int64) (*Answer, error) {
	text, err := io.ReadAll(textio.NewLimitedReader(r, maxBytes))
	lineAt := func(offset int64) int { return 1 + bytes.Count(text[:min(offset, int64(len(text)))], []byte{'\n'}) }
	if err != nil {
		return nil, textio.At(name, lineAt(math.MaxInt64), err)
	}
	var file jsonAnswer
	err = json.Unmarshal(text, &file)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, textio.At(name, lineAt(max(syntax.Offset-1, 0)), fmt.Errorf("the answer is not JSON: %w", err))
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return nil, textio.At(name, lineAt(wrong.Offset), fmt.Errorf("unexpected %s for %q", wrong.Value, wrong.Field))
	}
	a := &Answer{Objective: orNaN(file.Objective)}
	if err == nil {
		err = a.fill(&file)
	}
	if err != nil {
		return nil, textio.In(name, err)
	}
	return a, nil
}

func (a *Answer) fill(file *jsonAnswer) (err error) {
	if a.Status, err = named[model.Status]("status", file.Status); err != nil {
		return err
	}
	if a.Columns, err = partOf(file.Columns); err != nil {
		return err
	}
	a.Rows, err = partOf(file.Rows)
	return err
}

func partOf(entries []jsonEntry) (p Part, err error) {
	p.Names = make([]string, len(entries))
	for k, e := range entries {
		p.Names[k] = e.Name
		put(&p.Value, k, len(entries), e.Value)
		put(&p.Dual, k, len(entries), e.Dual)
		put(&p.Ray, k, len(entries), e.Ray)
		if (e.State == "") != (entries[0].State == "") {
			return p, fmt.Errorf("only one of %s and %s has a state", textio.Quote(entries[0].Name), textio.Quote(e.Name))
		}
		if e.State != "" {
			state, err := named[model.State]("state", e.State)
			if err != nil {
				return p, err
			}
			p.States = append(p.States, state)
		}
	}
	return p, nil
}

// put sets entry k of a slice that stays nil until it has one.
func put(values *[]float64, k, length int, value *float64) {
	if value == nil {
		return
	}
	if *values == nil {
		*values = make([]float64, length)
		for at := range *values {
			(*values)[at] = math.NaN()
		}
	}
	(*values)[k] = *value
}

func orNaN(value *float64) float64 {
	if value == nil {
		return math.NaN()
	}
	return *value
}

// named finds the value of an enumeration that prints as word.
func named[E interface {
	~int8
	fmt.Stringer
}](what, word string) (E, error) {
	beyond := E(-1).String()
	for value := E(0); value.String() != beyond; value++ {
		if value.String() == word {
			return value, nil
		}
	}
	if word == "" {
		return 0, fmt.Errorf("the answer has no %s", what)
	}
	return 0, fmt.Errorf("the %s %s is unknown", what, textio.Quote(word))
}
