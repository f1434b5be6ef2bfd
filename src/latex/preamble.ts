// The start of every document, with the macros that the rest of this folder writes.

/** How a file is known as one that may be replaced. */
export const SIGNATURE = "% Written by nuproof export.";

/** The text is 17 cm wide. These are its width in the ems of the text and of the trees, less a margin for error. */
export const [TEXT_WIDTH, TREE_WIDTH] = [47, 56];

export const PREAMBLE = String.raw`${SIGNATURE} Compile it with pdflatex.
\documentclass[a4paper]{article}
\usepackage[margin=2cm,bottom=2.5cm]{geometry}
\usepackage{amsmath,amssymb,array,graphicx,ebproof}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0pt}
\setlength{\emergencystretch}{\textwidth}
\hbadness=10000
\raggedbottom

% Terms
\newcommand{\nuKeyword}[1]{\mathsf{#1}}
\newcommand{\nuWord}[1]{\text{\normalfont\itshape#1\/}}
\newcommand{\nuName}[2]{\mathbf{#1}_{#2}}
\newcommand{\nuTick}{\text{\normalfont'}}
\newcommand{\nuPair}{\widehat{\phantom{n}}}

% Characters beyond ASCII. Cyrillic is upright, since its italics look like other Latin letters.
% One that the fonts lack is shown as its code point.
\DeclareFontFamily{U}{wncy}{}
\DeclareFontShape{U}{wncy}{m}{n}{<->wncyr10}{}
\DeclareFontShape{U}{wncy}{b}{n}{<->wncyb10}{}
\DeclareFontShape{U}{wncy}{bx}{n}{<->wncyb10}{}
\newcommand{\nuCyrillic}[1]{{\fontencoding{U}\fontfamily{wncy}\fontshape{n}\selectfont\char#1}}
\newcommand{\nuOver}[2]{\leavevmode{\setbox0\hbox{#2}\rlap{\hbox to\wd0{\hss#1\hss}}\box0}}
\newcommand{\nuAccent}[2]{\nuOver{\raise\dimexpr\ht0-1ex\relax\hbox{#1{}}}{#2}}
\newcommand{\nuHook}[1]{\raisebox{1.15ex}{\scalebox{0.5}{\normalfont?}}}
\newcommand{\nuArrow}[1]{$\vec{\phantom{x}}$}
\newcommand{\nuHorn}[1]{#1\kern-.12em\raisebox{-.3ex}{\normalfont'}\kern-.08em}
\newcommand{\nuComma}[1]{\nuOver{\raisebox{-.5ex}{\scalebox{0.7}{,}}}{#1}}
\newcommand{\nuOgonek}[1]{\nuOver{\kern.4\wd0\reflectbox{\usefont{OT1}{cmr}{m}{n}\char24}}{#1}}
\newcommand{\nuStroke}[3]{\nuOver{\kern#2em\rule[#3ex]{.36em}{.04em}}{#1}}
\newcommand{\nuThorn}{\leavevmode\rlap{\textup{b}}\textup{p}}
\newcommand{\nuEng}{\textup{n\kern-.3em\j}}
\newcommand{\nuTurned}[1]{\rotatebox[origin=c]{180}{#1}}
\newcommand{\nuMissing}[1]{{\setlength{\fboxsep}{1pt}\setlength{\fboxrule}{0.2pt}\fbox{\normalfont\tiny#1}}}
\newcommand{\nuBreak}{\allowbreak}
\newcommand{\nuCode}{\normalfont\ttfamily\frenchspacing}

% Lines and trees are made to fit. Whatever is still too large is scaled down, and the log says so.
\newsavebox{\nuBox}
\newcommand{\nuShrink}[3]{\ifdim#1>#2\typeout{nuproof: scaled from \the\dimexpr#1\relax\space to \the\dimexpr#2\relax}%
  \sbox{\nuBox}{#3{\usebox{\nuBox}}}\fi}
\newcommand{\nuFit}[1]{\sbox{\nuBox}{#1}%
  \nuShrink{\wd\nuBox}{\dimexpr\linewidth-\leftskip\relax}{\resizebox{\dimexpr\linewidth-\leftskip\relax}{!}}%
  \nuShrink{\dimexpr\ht\nuBox+\dp\nuBox\relax}{0.9\textheight}{\resizebox*{!}{0.9\textheight}}%
  \usebox{\nuBox}}

% Text
\newcommand{\nuTitle}[1]{{\Large\bfseries\raggedright#1\par}\medskip}
\newcommand{\nuHeading}[1]{\par\addvspace{\bigskipamount}\penalty-200{\raggedright#1\par}\nobreak\smallskip\nobreak}
\newcommand{\nuCaption}[1]{\par\addvspace{\medskipamount}\textit{#1}\par\nobreak\smallskip}
\newcommand{\nuText}[2]{\par\begingroup\leftskip=\dimexpr1.5em*#1\relax\sbox{\nuBox}{#2\enspace}%
  \leavevmode\ifdim\wd\nuBox>2.5em\usebox{\nuBox}\else\llap{\usebox{\nuBox}}\fi}
\newcommand{\nuEndText}{\par\endgroup\smallskip}
\newcommand{\nuDisplay}[1]{\par\smallskip\hspace*{\fill}\nuFit{$\displaystyle#1$}\hspace*{\fill}\par\smallskip}
\newcommand{\nuLine}[1]{\par\nuFit{\strut$#1$}\par}
\newcommand{\nuReason}[2]{\par\nuFit{\strut$#1$}\hfill{\small#2}\par}
\newcommand{\nuLongReason}[1]{\par\nobreak{\small\raggedleft\leftskip=6em plus 1fil\relax#1\par}}

% Trees
\newcommand{\nuRule}[1]{\scriptsize\sffamily#1}
\newcommand{\nuLines}[2]{\begin{array}[#1]{@{}l@{}}#2\end{array}}
\newcommand{\nuFrom}[2]{\begin{array}[b]{@{}c@{}}#1\\{}#2\end{array}}
\newcommand{\nuColumn}[1]{\begin{tabular}[b]{@{}r@{\enspace}>{$}l<{$}@{}}#1\end{tabular}}
\newcommand{\nuPart}[2]{\par\addvspace{\bigskipamount}{\footnotesize#1\nobreak
  \centerline{\nuFit{\begin{prooftree}[center=false]#2\end{prooftree}}}}\par}
\newenvironment{nuLegend}{\par\nobreak\smallskip\footnotesize}{\par}
`;
