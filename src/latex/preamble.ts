// The start of every document, with the macros that the rest of this folder writes.

/** How a file is known as one that may be replaced. */
export const SIGNATURE = "% Written by nuproof export.";

/** The width of the text, in its own ems and in the smaller ones of a tree, less a margin for error. */
export interface Measure {
  readonly text: number;
  readonly tree: number;
}

/** The 17 cm of a whole document, the page of `article`, and one of its two columns. */
export const FULL_PAGE: Measure = { text: 47, tree: 56 };
export const USUAL_PAGE: Measure = { text: 32, tree: 40 };
export const COLUMN: Measure = { text: 22, tree: 30 };

/** An author may have defined one already, to change the style, or have loaded another export. */
export const MACROS = String.raw`
% Terms
\providecommand{\nuKeyword}[1]{\mathsf{#1}}
\providecommand{\nuWord}[1]{\text{\normalfont\itshape#1\/}}
\providecommand{\nuName}[2]{\mathbf{#1}_{#2}}
\providecommand{\nuTick}{\text{\normalfont'}}
\providecommand{\nuPair}{\widehat{\phantom{n}}}

% Characters beyond ASCII. Cyrillic is upright, since its italics look like other Latin letters.
% One that the fonts lack is shown as its code point.
\DeclareFontFamily{U}{wncy}{}
\DeclareFontShape{U}{wncy}{m}{n}{<->wncyr10}{}
\DeclareFontShape{U}{wncy}{b}{n}{<->wncyb10}{}
\DeclareFontShape{U}{wncy}{bx}{n}{<->wncyb10}{}
\providecommand{\nuCyrillic}[1]{{\fontencoding{U}\fontfamily{wncy}\fontshape{n}\selectfont\char#1}}
\providecommand{\nuOver}[2]{\leavevmode{\setbox0\hbox{#2}\rlap{\hbox to\wd0{\hss#1\hss}}\box0}}
\providecommand{\nuAccent}[2]{\nuOver{\raise\dimexpr\ht0-1ex\relax\hbox{#1{}}}{#2}}
\providecommand{\nuHook}[1]{\raisebox{1.15ex}{\scalebox{0.5}{\normalfont?}}}
\providecommand{\nuArrow}[1]{$\vec{\phantom{x}}$}
\providecommand{\nuHorn}[1]{#1\kern-.12em\raisebox{-.3ex}{\normalfont'}\kern-.08em}
\providecommand{\nuComma}[1]{\nuOver{\raisebox{-.5ex}{\scalebox{0.7}{,}}}{#1}}
\providecommand{\nuOgonek}[1]{\nuOver{\kern.4\wd0\reflectbox{\usefont{OT1}{cmr}{m}{n}\char24}}{#1}}
\providecommand{\nuStroke}[3]{\nuOver{\kern#2em\rule[#3ex]{.36em}{.04em}}{#1}}
\providecommand{\nuThorn}{\leavevmode\rlap{\textup{b}}\textup{p}}
\providecommand{\nuEng}{\textup{n\kern-.3em\j}}
\providecommand{\nuTurned}[1]{\rotatebox[origin=c]{180}{#1}}
\providecommand{\nuMissing}[1]{{\setlength{\fboxsep}{1pt}\setlength{\fboxrule}{0.2pt}\fbox{\normalfont\tiny#1}}}
\providecommand{\nuBreak}{\allowbreak}
\providecommand{\nuCode}{\usefont{OT1}{cmtt}{m}{n}\frenchspacing}

% Lines and trees are made to fit. Whatever is still too large is scaled down, and the log says so.
\ifdefined\nuBox\else\newsavebox{\nuBox}\fi
\providecommand{\nuShrink}[3]{\ifdim#1>#2\typeout{nuproof: scaled from \the\dimexpr#1\relax\space to \the\dimexpr#2\relax}%
  \sbox{\nuBox}{#3{\usebox{\nuBox}}}\fi}
\providecommand{\nuFit}[1]{\sbox{\nuBox}{#1}%
  \nuShrink{\wd\nuBox}{\dimexpr\linewidth-\leftskip\relax}{\resizebox{\dimexpr\linewidth-\leftskip\relax}{!}}%
  \nuShrink{\dimexpr\ht\nuBox+\dp\nuBox\relax}{0.9\textheight}{\resizebox*{!}{0.9\textheight}}%
  \usebox{\nuBox}}

% Text
\providecommand{\nuTitle}[1]{{\Large\bfseries\raggedright#1\par}\medskip}
% A page may end before a heading, unless that follows another.
\providecommand{\nuHeaded}[2]{\par\ifnum\lastpenalty<10000 \addpenalty{-200}\fi\addvspace{#1}%
  {\raggedright#2\par}\nobreak\smallskip\nobreak}
\providecommand{\nuScript}[1]{\nuHeaded{2\bigskipamount}{\Large\bfseries#1}}
\providecommand{\nuSection}[1]{\nuHeaded{1.5\bigskipamount}{\large#1}}
\providecommand{\nuHeading}{\nuHeaded{\bigskipamount}}
\providecommand{\nuCaption}[1]{\par\addvspace{\medskipamount}{\raggedright\itshape#1\par}\nobreak\smallskip}
\providecommand{\nuText}[2]{\par\begingroup\leftskip=\dimexpr1.5em*#1\relax\sbox{\nuBox}{#2\enspace}%
  \leavevmode\ifdim\wd\nuBox>2.5em\usebox{\nuBox}\else\llap{\usebox{\nuBox}}\fi}
\providecommand{\nuEndText}{\par\endgroup\smallskip}
\providecommand{\nuDisplay}[1]{\par\smallskip\hspace*{\fill}\nuFit{$\displaystyle#1$}\hspace*{\fill}\par\smallskip}
\providecommand{\nuLine}[1]{\par\nuFit{\strut$#1$}\par}
\providecommand{\nuReason}[2]{\par\nuFit{\strut$#1$}\hfill{\small#2}\par}
\providecommand{\nuLongReason}[1]{\par\nobreak{\small\raggedleft\leftskip=6em plus 1fil\relax#1\par}}

% Proofs as they were written
\providecommand{\nuProofStart}{\par\nobreak\addvspace{\smallskipamount}}
\providecommand{\nuTactic}[1]{\text{#1}}
\providecommand{\nuLemma}[1]{\text{\normalfont\sffamily#1}}
\providecommand{\nuRemark}[1]{{\small\slshape#1}}
\providecommand{\nuAside}[2]{\par{\raggedright\leftskip=#1\relax\nuRemark{#2\par}}}

% Trees
\providecommand{\nuRule}[1]{\scriptsize\sffamily#1}
\providecommand{\nuLines}[2]{\begin{array}[#1]{@{}l@{}}#2\end{array}}
\providecommand{\nuFrom}[2]{\begin{array}[b]{@{}c@{}}#1\\{}#2\end{array}}
\providecommand{\nuColumn}[1]{\begin{tabular}[b]{@{}r@{\enspace}>{$}l<{$}@{}}#1\end{tabular}}
\providecommand{\nuPart}[2]{\par\addvspace{\bigskipamount}{\footnotesize#1\nobreak
  \noindent\makebox[\linewidth]{\nuFit{\begin{prooftree}[center=false]#2\end{prooftree}}}\par}}
\providecommand{\nuLegend}[1]{\par\nobreak\smallskip{\footnotesize#1\par}}
`;

export const PREAMBLE = String.raw`${SIGNATURE} Compile it with pdflatex.
\documentclass[a4paper]{article}
\usepackage[margin=2cm,bottom=2.5cm]{geometry}
\usepackage{amsmath,amssymb,array,graphicx,ebproof}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0pt}
\setlength{\emergencystretch}{\textwidth}
\hbadness=10000
\raggedbottom
${MACROS}`;
