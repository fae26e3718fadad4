package diagnose

import (
	"context"

	"github.com/dikin-lp/dikin/internal/num"
	"github.com/dikin-lp/dikin/internal/steps"
	"github.com/dikin-lp/dikin/model"
)

// links sorts the members of a conflict into groups that are needed together or
// not at all. Say that a variable occurs in only two members, and a point meets all
// members but the first. Moving that variable until the first is met gives a point
// that meets all but the second. So one point serves a whole chain or network.
type links struct {
	rows   int
	parent []int // a forest of the rows and then the columns, with a tree for each group
}

func linksOf(ctx context.Context, p *model.Problem) links {
	l := links{p.A.Rows, upTo(p.A.Rows + p.A.Cols)}
	for j := range steps.Upto(ctx, p.A.Cols) {
		rows, _ := p.A.Column(j)
		switch bounded := num.Finite(p.ColLower[j]) || num.Finite(p.ColUpper[j]); {
		case bounded && len(rows) == 1:
			l.parent[l.rows+j] = int(rows[0])
		case !bounded && len(rows) == 2:
			l.parent[l.root(int(rows[1]))] = l.root(int(rows[0]))
		}
	}
	return l
}

// group returns a number below len(l.parent).
func (l links) group(member Side) int {
	if member.Row {
		return l.root(member.Index)
	}
	return l.root(l.rows + member.Index)
}

// root halves the path as it goes.
func (l links) root(k int) int {
	for l.parent[k] != k {
		l.parent[k] = l.parent[l.parent[k]]
		k = l.parent[k]
	}
	return k
}
